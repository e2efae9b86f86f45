#include "service/store/state_copy.hpp"

#include <algorithm>
#include <charconv>
#include <ranges>
#include <span>

#include "state/key_parts.hpp"

namespace spotplan {
namespace {

constexpr std::size_t cell_digits = 16;

// FNV-1a, and then SplitMix64's last step to spread the bits. Stored digests depend on it, so it must never change.
std::uint64_t record_hash(std::string_view key, std::string_view value) {
  std::uint64_t hash = 0xcbf29ce484222325 ^ key.size();
  for (const std::string_view text : {key, value}) {
    for (const unsigned char byte : text) hash = (hash ^ byte) * 0x100000001b3;
  }
  hash = (hash ^ (hash >> 30)) * 0xbf58476d1ce4e5b9;
  hash = (hash ^ (hash >> 27)) * 0x94d049bb133111eb;
  return hash ^ (hash >> 31);
}

// One cell in each third. Twice undoes it.
void toggle(std::span<std::uint64_t> cells, std::uint64_t hash) {
  const std::size_t third = cells.size() / 3;
  for (std::size_t k = 0; k < 3; ++k) cells[k * third + (hash >> (20 * k)) % third] ^= hash;
}

std::string in_hex(std::uint64_t number) {
  std::string digits(cell_digits, '0');
  for (char& digit : std::views::reverse(digits)) {
    digit = "0123456789abcdef"[number % 16];
    number /= 16;
  }
  return digits;
}

}  // namespace

std::optional<std::string> StateCopy::replace(const std::string& key, std::optional<std::string> value) {
  const auto [entry, is_new] = records_.try_emplace(key);
  std::optional<std::string> before = is_new ? std::nullopt : std::optional{std::move(entry->second)};
  if (key != checkpoint_key) {
    if (before) toggle(cells_, record_hash(key, *before));
    if (value) toggle(cells_, record_hash(key, *value));
  }
  if (value) {
    entry->second = std::move(*value);
  } else {
    records_.erase(entry);
  }
  return before;
}

void StateCopy::put(const std::string& key, std::optional<std::string> value) { replace(key, std::move(value)); }

void StateCopy::put_tentatively(const std::string& key, std::optional<std::string> value) {
  undo_.push_back({key, replace(key, std::move(value))});
}

void StateCopy::roll_back() {
  for (; !undo_.empty(); undo_.pop_back()) replace(undo_.back().key, std::move(undo_.back().value));
}

std::optional<Checkpoint> StateCopy::checkpoint() const {
  const auto found = records_.find(std::string{checkpoint_key});
  return found == records_.end() ? std::nullopt : std::optional{decode_checkpoint(found->second)};
}

std::map<std::string, PlanState> StateCopy::plans() const {
  StateReader reader;
  for (const auto& [key, value] : records_) {
    if (key != checkpoint_key) reader.add(key, value);
  }
  return reader.take();
}

std::string StateCopy::digest() const {
  std::string text;
  for (const std::uint64_t cell : cells_) text += in_hex(cell);
  return text;
}

std::optional<std::vector<std::string>> StateCopy::surplus_over(const std::string& digest) const {
  Cells difference{};
  if (digest.size() != difference.size() * cell_digits) return std::nullopt;
  for (std::size_t k = 0; k < difference.size(); ++k) {
    std::from_chars(digest.data() + k * cell_digits, digest.data() + (k + 1) * cell_digits, difference[k], 16);
    difference[k] ^= cells_[k];
  }
  std::vector<std::string> surplus;
  if (difference == Cells{}) return surplus;

  std::unordered_map<std::uint64_t, const std::string*> keys_by_hash;
  for (const auto& [key, value] : records_) keys_by_hash.emplace(record_hash(key, value), &key);
  // A cell that equals a record's hash holds that record alone. Taking it out may leave another alone.
  while (difference != Cells{}) {
    const auto* alone = std::ranges::find_if(difference, [&](auto cell) { return keys_by_hash.contains(cell); });
    if (alone == difference.end()) return std::nullopt;
    surplus.push_back(*keys_by_hash.extract(*alone).mapped());
    toggle(difference, *alone);
  }
  return surplus;
}

std::vector<StateRecord> StateCopy::changes_from(const StateCopy& stored) const {
  std::vector<StateRecord> changes;
  for (const auto& [key, value] : records_) {
    const auto there = stored.records_.find(key);
    if (there == stored.records_.end() || there->second != value) changes.push_back({key, value});
  }
  for (const auto& [key, value] : stored.records_) {
    if (!records_.contains(key)) changes.push_back({key, std::nullopt});
  }
  std::erase_if(changes, [](const StateRecord& change) { return change.key == checkpoint_key; });
  return changes;
}

std::string StateCopy::commit_note(std::int64_t commits) const {
  return std::to_string(commits) + "-" + in_hex(record_hash(checkpoint_key, records_.at(std::string{checkpoint_key})));
}

std::string plan_of_key(std::string_view key) { return decode_key_part(key.substr(0, key.find('/'))); }

std::int64_t commits_in(const std::string& commit_note) {
  std::int64_t commits = 0;
  std::from_chars(commit_note.data(), commit_note.data() + commit_note.size(), commits);
  return commits;
}

}  // namespace spotplan

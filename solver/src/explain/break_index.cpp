#include "explain/break_index.hpp"

#include <algorithm>

namespace spotplan::explain {
namespace {

using Entry = BreakIndex::Entry;

BreakIndex::BreakList make_list(std::span<Entry> entries) {
  const auto order = [](const Entry& entry) { return std::pair(entry->end, entry); };
  if (!std::ranges::is_sorted(entries, {}, order)) std::ranges::sort(entries, {}, order);
  return entries;
}

std::vector<Entry> entries_of(const Instance& instance) {
  std::vector<Entry> entries;
  entries.reserve(instance.breaks.size());
  for (const Break& slot : instance.breaks) entries.push_back(&slot);
  return entries;
}

std::size_t hash_of(const std::string& channel) {
  std::size_t hash = 0;
  for (const char letter : channel) hash = hash * 131 + static_cast<unsigned char>(letter);
  return hash;
}

}  // namespace

std::span<const BreakIndex::BreakList> BreakIndex::lists_of(const Commercial& commercial) {
  lists_.clear();
  if (instance_.breaks.empty()) return lists_;
  if (!commercial.breaks.empty()) {
    add_named(commercial);
  } else if (!commercial.channels.empty()) {
    add_channels(commercial);
  } else {
    add_all();
  }
  return lists_;
}

void BreakIndex::add_named(const Commercial& commercial) {
  if (by_id_.empty()) {
    for (const Break& slot : instance_.breaks) by_id_.push_back(&slot);
    std::ranges::sort(by_id_, {}, &Break::id);
  }
  named_.clear();
  for (const std::string& id : commercial.breaks) {
    const auto found = std::ranges::lower_bound(by_id_, id, {}, &Break::id);
    if (found != by_id_.end() && (*found)->id == id) named_.push_back(*found);
  }
  std::ranges::sort(named_);
  named_.erase(std::ranges::unique(named_).begin(), named_.end());
  if (!named_.empty()) lists_.push_back(make_list(named_));
}

void BreakIndex::index_channels() {
  by_channel_ = entries_of(instance_);
  const auto channel = [](const Entry& entry) -> const std::string& { return entry->channel; };
  if (!std::ranges::is_sorted(by_channel_, {}, channel)) std::ranges::stable_sort(by_channel_, {}, channel);
  for (auto first = by_channel_.begin(); first != by_channel_.end();) {
    const auto last =
        std::find_if(first, by_channel_.end(), [&](const Entry& e) { return channel(e) != channel(*first); });
    channels_.emplace_back(hash_of(channel(*first)), make_list({first, last}));
    first = last;
  }
  std::ranges::sort(channels_, {}, &decltype(channels_)::value_type::first);
}

void BreakIndex::add_channels(const Commercial& commercial) {
  if (by_channel_.empty()) index_channels();
  for (const std::string& channel : commercial.channels) {
    for (const auto& [hash, list] :
         std::ranges::equal_range(channels_, hash_of(channel), {}, &decltype(channels_)::value_type::first)) {
      if (list.front()->channel == channel) lists_.push_back(list);
    }
  }
}

void BreakIndex::add_all() {
  if (by_time_.empty()) {
    by_time_ = entries_of(instance_);
    make_list(by_time_);
  }
  lists_.emplace_back(by_time_);
}

}  // namespace spotplan::explain

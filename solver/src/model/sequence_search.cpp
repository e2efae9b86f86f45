#include "model/sequence_search.hpp"

#include <tuple>

#include "model/conflicts.hpp"
#include "model/tuning.hpp"
#include "model/window.hpp"

namespace spotplan::search {
namespace {

constexpr int most_entries_in_a_key = 56;  // A key is one bit for each entry, and a byte for the last one's kind.

}  // namespace

Answer SequenceSearch::run(const SequenceTask& task, const AcceptSequence& accept) {
  const Work size = size_of(task.ads);
  if (size > (task.work ? tuning::longest_quick_sequence : tuning::longest_searched_sequence)) {
    effort_->spend(size);
    return Answer::unknown;
  }
  accept_ = &accept;
  every_sequence_ = task.every_sequence;
  gave_up_ = false;
  give_up_at_.reset();
  if (task.work) give_up_at_ = effort_->spent() + *task.work + 2 * size * size;
  make_entries(task);
  entry_at_.assign(entries_.size(), none);
  effort_->spend(Work{3} * size_of(entries_));
  bool time_matters = false;
  if (can_finish({.remaining = total_}, time_matters) && pin(0)) return Answer::yes;
  return gave_up_ ? Answer::unknown : Answer::no;
}

void SequenceSearch::make_entries(const SequenceTask& task) {
  const Slot& slot = problem_->slots[task.slot];
  entries_.clear();
  for (const AdId ad : task.ads) {
    Window window(problem_->ads[ad], slot, task.limit);
    if (task.timeless) window.opens = 0, window.closes = forever;
    entries_.push_back(
        {ad, problem_->ads[ad].length, window.opens, window.closes, none, none, !problem_->on(ad).places.empty()});
  }
  number_kinds();
  entries_.insert(entries_.end(), task.placeholders, {none, task.placeholder_length, 0, slot.end - slot.start});
  // Those that repel some go first, while there are others left to part them.
  std::ranges::sort(entries_, {}, [](const Entry& e) { return std::tuple(e.closes, e.opens, -e.kind, e.ad); });
  total_ = longest_ = 0;
  with_places_.clear();
  for (int k = 0; k < size_of(entries_); ++k) {
    total_ += entries_[k].length;
    longest_ = std::max(longest_, entries_[k].length);
    if (entries_[k].has_places) with_places_.push_back(k);
  }
  std::ranges::sort(with_places_, {}, [&](int k) { return std::pair(problem_->on(entries_[k].ad).places.size(), k); });
}

void SequenceSearch::number_kinds() {
  kinds_.clear();
  for (Entry& entry : entries_) {
    const int own_class = problem_->on(entry.ad).neighbour_class;
    if (own_class == none || entry.kind != none) continue;
    const auto repels = [&](const Entry& other) {
      return other.ad != entry.ad && must_not_be_neighbours(*problem_, entry.ad, other.ad);
    };
    if (std::ranges::none_of(entries_, repels)) continue;
    Kind& kind = kinds_.emplace_back(Kind{.repels_itself = problem_->on(entry.ad).linked.empty()});
    for (Entry& other : entries_) {
      if (problem_->on(other.ad).neighbour_class != own_class) continue;
      other.kind = size_of(kinds_) - 1;
      ++kind.left;
    }
  }
}

bool SequenceSearch::out_of_work() {
  effort_->spend(1 + size_of(entries_) / 2);
  gave_up_ = gave_up_ || (give_up_at_ ? effort_->spent() > *give_up_at_ : effort_->used_up());
  return gave_up_;
}

bool SequenceSearch::repel(int entry, int other) const {
  return other != none && entries_[entry].kind != none && entries_[other].kind != none &&
         must_not_be_neighbours(*problem_, entries_[entry].ad, entries_[other].ad);
}

bool SequenceSearch::pin(std::size_t next) {
  if (next == with_places_.size()) {
    dead_ends_ = 0;
    if (!failed_from_.empty()) failed_from_ = {};
    return fill({.remaining = total_});
  }
  if (out_of_work()) return false;
  const int entry = with_places_[next];
  const int spots = size_of(entries_);
  for (const int place : problem_->on(entries_[entry].ad).places) {
    const int index = index_of_place(place, spots);
    if (index < 0 || index >= spots || entry_at_[index] != none) continue;
    if (index > 0 && repel(entry, entry_at_[index - 1])) continue;
    if (index + 1 < spots && repel(entry, entry_at_[index + 1])) continue;
    entry_at_[index] = entry;
    entries_[entry].pinned = index;
    if (pin(next + 1)) return true;
    entry_at_[index] = entries_[entry].pinned = none;
  }
  return false;
}

// Necessary conditions only. Earliest closing first is the best sequence when nothing else counts; a pinned entry
// has only so many entries behind it, or ahead; and those that repel each other can have only every other place.
bool SequenceSearch::can_finish(const Progress& at, bool& time_matters) const {
  const int spots = size_of(entries_);
  Ms elapsed = at.elapsed;
  for (const Entry& entry : entries_) {
    if (entry.used) continue;
    elapsed += entry.length;
    if (elapsed > entry.closes || entry.opens + entry.length > entry.closes) return false;
    time_matters |= entry.opens > at.elapsed || entry.closes < at.elapsed + at.remaining;
    if (entry.pinned == none) continue;
    if (at.elapsed + at.remaining - (spots - 1 - entry.pinned) * longest_ > entry.closes) return false;
    if (entry.opens + at.remaining - (entry.pinned - at.index) * longest_ > entries_.back().closes) return false;
  }
  return std::ranges::all_of(
      kinds_, [&](const Kind& kind) { return !kind.repels_itself || 2 * kind.left - 1 <= spots - at.index; });
}

// Two free entries that no constraint can tell apart lead to the same outcome.
bool SequenceSearch::repeats_earlier_choice(int entry, Ms elapsed, bool time_matters) const {
  const Entry& own = entries_[entry];
  return std::any_of(entries_.begin(), entries_.begin() + entry, [&](const Entry& other) {
    if (other.used || other.has_places || other.kind != own.kind) return false;
    return !time_matters || (other.length == own.length && other.closes == own.closes &&
                             std::max(elapsed, other.opens) == std::max(elapsed, own.opens));
  });
}

bool SequenceSearch::fill(const Progress& at) {
  if (at.index == size_of(entries_)) return offer();
  bool time_matters = false;
  if (out_of_work() || !can_finish(at, time_matters)) return false;
  if (entry_at_[at.index] != none) return put(entry_at_[at.index], at);
  // The same entries, ending on the same kind, cannot do better from a later time.
  const bool memo = !every_sequence_ && size_of(entries_) <= most_entries_in_a_key && at.index > 0;
  const std::uint64_t key = memo ? at.used << 8U | (entries_[entry_at_[at.index - 1]].kind + 1U) : 0;
  if (memo && dead_ends_ > tuning::dead_ends_before_memo) {
    const auto failed = failed_from_.find(key);
    if (failed != failed_from_.end() && failed->second <= at.elapsed) return false;
  }
  // Entries that can start at once are tried before those that would leave a hole.
  for (const bool waits : {false, true}) {
    for (int entry = 0; entry < size_of(entries_) && !gave_up_; ++entry) {
      const Entry& own = entries_[entry];
      if (own.used || own.has_places || (own.opens > at.elapsed) != waits) continue;
      if (repeats_earlier_choice(entry, at.elapsed, time_matters)) continue;
      entry_at_[at.index] = entry;
      if (put(entry, at)) return true;
    }
  }
  entry_at_[at.index] = none;
  if (memo && ++dead_ends_ > tuning::dead_ends_before_memo && failed_from_.size() < tuning::most_memo_entries)
    failed_from_[key] = at.elapsed;
  return false;
}

bool SequenceSearch::put(int entry, const Progress& at) {
  if (at.index > 0 && repel(entry, entry_at_[at.index - 1])) return false;
  Entry& own = entries_[entry];
  const Ms elapsed = std::max(at.elapsed, own.opens) + own.length;
  if (elapsed > own.closes) return false;
  own.used = true;
  if (own.kind != none) --kinds_[own.kind].left;
  const std::uint64_t bit = std::uint64_t{1} << (static_cast<unsigned>(entry) % 64);
  if (fill({at.index + 1, elapsed, at.remaining - own.length, at.used | bit})) return true;
  if (own.kind != none) ++kinds_[own.kind].left;
  own.used = false;
  return false;
}

bool SequenceSearch::offer() {
  if (!*accept_) return true;
  sequence_.clear();
  for (const int entry : entry_at_) sequence_.push_back(entries_[entry].ad);
  return (*accept_)(sequence_);
}

}  // namespace spotplan::search

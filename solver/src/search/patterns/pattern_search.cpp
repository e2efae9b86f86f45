#include "search/patterns/pattern_search.hpp"

#include <algorithm>
#include <bit>

namespace spotplan::search {

PatternSearch::PatternSearch(const Problem& problem, Classes classes, const Question& question, const Sequences& hints,
                             Effort& effort)
    : problem_(&problem),
      classes_(std::move(classes)),
      program_(problem, classes_, question, effort),
      counts_(program_.counts()) {
  program_.suggest(hints);
}

// Less the ads that are used up. False if nothing is left of it.
bool PatternSearch::give(Pattern pattern) {
  if (counts_[pattern.back().index] == 0) return false;
  for (auto& [row, count] : pattern) count = std::min<double>(count, counts_[row]);
  std::erase_if(pattern, [](const SparseEntry& entry) { return entry.value == 0; });
  if (pattern.size() < 2) return false;
  for (const auto& [row, count] : pattern) counts_[row] -= static_cast<int>(count);
  given_.push_back(std::move(pattern));
  return true;
}

// All that are used whole, or else one. After a dead end, chance has a part in which.
bool PatternSearch::give_most_used() {
  constexpr double whole = 1 - 1e-6;
  auto used = program_.solution();
  const std::size_t before = given_.size();
  for (auto& [times, pattern] : used) {
    while (times >= whole && give(*pattern)) --times;
    times += dead_ends_ > 0 ? tuning::dive_noise * random_.fraction() : 0;
  }
  std::ranges::stable_sort(used, std::greater{}, [](const auto& entry) { return entry.first; });
  return given_.size() > before || std::ranges::any_of(used, [&](const auto& entry) { return give(*entry.second); });
}

// Mostly a few, and twice as many half as often.
void PatternSearch::take_back() {
  const auto doublings = std::countr_zero(static_cast<unsigned>(++dead_ends_));
  for (auto count = tuning::fewest_patterns_taken_back << doublings; count > 0 && !given_.empty(); --count) {
    for (const auto& [row, times] : given_.back()) counts_[row] += static_cast<int>(times);
    given_.pop_back();
  }
}

void PatternSearch::list_given() {
  found_.assign(problem_->slots.size(), {});
  std::vector<int> used(counts_.size());
  for (const Pattern& pattern : given_) {
    const int slot_row = pattern.back().index;
    const SlotId slot = classes_.of_slots[slot_row - size_of(classes_.of_ads)].slots[used[slot_row]++];
    for (const auto& [row, count] : std::span(pattern).first(pattern.size() - 1)) {
      for (int k = 0; k < count; ++k) found_[slot].push_back(classes_.of_ads[row][used[row]++]);
    }
  }
}

Answer PatternSearch::run() {
  for (;;) {
    const Answer answer = program_.solve();
    if (answer == Answer::unknown || (answer == Answer::no && given_.empty())) return answer;
    if (answer == Answer::yes && give_most_used()) {
      program_.set_counts(counts_);
      continue;
    }
    if (answer == Answer::yes) list_given();
    take_back();
    program_.set_counts(counts_);
    return answer == Answer::yes ? answer : Answer::unknown;
  }
}

}  // namespace spotplan::search

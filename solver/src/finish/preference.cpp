#include "finish/preference.hpp"

namespace spotplan::search {

Preference::Preference(const Problem& problem, const std::optional<Lineup>& previous) : problem_(&problem) {
  if (!previous) return;
  previous_.resize(problem.slots.size());
  home_.assign(problem.ads.size(), none);
  for (std::size_t b = 0; b < std::min(previous->size(), problem.slots.size()); ++b) {
    const int slot = problem.slot_of_break[b];
    previous_[slot].reserve((*previous)[b].size());
    for (const std::size_t commercial : (*previous)[b]) {
      const int ad = commercial < problem.ad_of_commercial.size() ? problem.ad_of_commercial[commercial] : none;
      if (ad == none || home_[ad] != none || !problem.allows(ad, slot, forever)) continue;
      home_[ad] = slot;
      previous_[slot].push_back(ad);
    }
  }
  if (problem.counted == size_of(problem.ads)) return;
  with_waiting_ = previous_;
  spared_.resize(problem.slots.size());
  for (int slot = 0; slot < size_of(previous_); ++slot) {
    std::erase_if(previous_[slot], [&](int ad) { return ad >= problem.counted; });
    spared_[slot] = problem.length_of(with_waiting_[slot]) - problem.length_of(previous_[slot]);
  }
}

}  // namespace spotplan::search

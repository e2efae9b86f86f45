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

std::vector<int> could_do_better(const Packing& packing, const Preference& preference) {
  const Problem& problem = packing.problem();
  std::vector<std::pair<Cost, int>> avoidable;
  for (int slot = 0; slot < size_of(problem.slots); ++slot) {
    each_end(problem, slot, packing.order(slot), [&](int ad, Ms end) {
      const Cost cost = preference.cost(ad, slot, end);
      if (cost == Cost{} || preference.previous_home(ad) == slot) return;
      const auto is_other = [slot](int option) { return option != slot; };
      if (cost.moves > 0 || problem.any_option(ad, cost.tardiness - 1, is_other)) avoidable.emplace_back(cost, ad);
    });
  }
  for (const int ad : packing.unplaced()) {
    if (preference.moves(ad, none) > 0) avoidable.emplace_back(Cost{1}, ad);
  }
  std::ranges::sort(avoidable, std::greater{});
  std::vector<int> ads(avoidable.size());
  std::ranges::transform(avoidable, ads.begin(), &std::pair<Cost, int>::second);
  return ads;
}

}  // namespace spotplan::search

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
  for (std::vector<int>& order : previous_) std::erase_if(order, [&](int ad) { return ad >= problem.counted; });
}

bool Preference::spares_waiting(Packing& packing, int ad, int slot) const {
  const auto returns = [&](int other) { return other >= problem_->counted && packing.home(other) == none; };
  Ms room = packing.room(slot) - problem_->ads[ad].length;
  if (room < 0 || !has_waiting()) return room >= 0;
  for (const int other : with_waiting_[slot]) room -= returns(other) ? problem_->ads[other].length : 0;
  if (room < 0) return false;
  std::vector<int> ads = packing.order(slot);
  std::ranges::copy_if(with_waiting_[slot], std::back_inserter(ads), returns);
  ads.push_back(ad);
  return packing.arrange(slot, ads);
}

int moves_of(const Packing& packing, const Preference& preference) {
  int moves = 0;
  for (int ad = 0; ad < packing.problem().counted && preference.is_warm(); ++ad)
    moves += preference.moves(ad, packing.home(ad));
  return moves;
}

std::vector<int> could_do_better(const Packing& packing, const Preference& preference, Effort& effort) {
  const Problem& problem = packing.problem();
  effort.spend(problem.counted);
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

#include "model/preference.hpp"

namespace spotplan::search {

Preference::Preference(const Problem& problem, const std::optional<Lineup>& previous) : problem_(&problem) {
  if (!previous) return;
  previous_.resize(problem.slots.size());
  home_.assign(problem.ads.size(), none);
  for (std::size_t b = 0; b < std::min(previous->size(), problem.slots.size()); ++b) {
    const SlotId slot = problem.slot_of_break[b];
    previous_[slot].reserve((*previous)[b].size());
    for (const std::size_t commercial : (*previous)[b]) {
      const AdId ad = commercial < problem.ad_of_commercial.size() ? problem.ad_of_commercial[commercial] : AdId{};
      if (ad == none || home_[ad] != none || !problem.allows(ad, slot, forever)) continue;
      home_[ad] = slot;
      previous_[slot].push_back(ad);
    }
  }
  if (problem.counted == size_of(problem.ads)) return;
  with_waiting_ = previous_;
  for (std::vector<AdId>& sequence : previous_) std::erase_if(sequence, [&](AdId ad) { return problem.waits(ad); });
}

Preference::Preference(const Problem& problem, Sequences previous)
    : problem_(&problem), previous_(std::move(previous)) {
  if (is_warm()) home_.assign(problem.ads.size(), none);
  for (const SlotId slot : previous_.ids()) {
    for (const AdId ad : previous_[slot]) home_[ad] = slot;
  }
}

bool Preference::leaves_room_for_waiting(Packing& packing, AdId ad, SlotId slot) const {
  const auto returns = [&](AdId other) { return problem_->waits(other) && packing.home(other) == none; };
  Ms room = packing.room(slot) - problem_->ads[ad].length;
  if (room < 0 || !has_waiting()) return room >= 0;
  for (const AdId other : with_waiting_[slot]) room -= returns(other) ? problem_->ads[other].length : 0;
  if (room < 0) return false;
  std::vector<AdId> ads = packing.sequence(slot);
  std::ranges::copy_if(with_waiting_[slot], std::back_inserter(ads), returns);
  ads.push_back(ad);
  return packing.arrange(slot, ads);
}

int moves_of(const Packing& packing, const Preference& preference) {
  int moves = 0;
  if (!preference.is_warm()) return 0;
  for (const AdId ad : packing.problem().counted_ads()) moves += preference.moves(ad, packing.home(ad));
  return moves;
}

std::vector<AdId> could_do_better(const Packing& packing, const Preference& preference, Effort& effort) {
  const Problem& problem = packing.problem();
  effort.spend(problem.counted);
  std::vector<std::pair<Cost, AdId>> avoidable;
  for (const AdId ad : problem.counted_ads()) {
    const SlotId slot = packing.home(ad);
    const Cost cost{preference.moves(ad, slot), std::max<Ms>(0, packing.lateness(ad))};
    if (cost.moves == 0 && (!is_later_than_alone(packing, ad) || preference.previous_home(ad) == slot)) continue;
    const auto is_other = [slot](SlotId option) { return option != slot; };
    if (cost.moves > 0 || problem.any_option(ad, cost.tardiness - 1, is_other)) avoidable.emplace_back(cost, ad);
  }
  std::ranges::sort(avoidable, std::greater{});
  std::vector<AdId> ads(avoidable.size());
  std::ranges::transform(avoidable, ads.begin(), &std::pair<Cost, AdId>::second);
  return ads;
}

}  // namespace spotplan::search

#include "build/build_problem.hpp"
#include "rules/all_rules.hpp"
#include "search/local/chains.hpp"
#include "search/local/greedy.hpp"
#include "spotplan/solve.hpp"

namespace spotplan {
namespace search {
namespace {

// Takes the place of lighter ads in one slot, the lightest first, and returns them.
std::vector<AdId> displace_lighter(Packing& packing, AdId ad) {
  const Problem& problem = packing.problem();
  const auto weight = [&](AdId other) { return problem.ads[other].weight; };
  std::vector<AdId> displaced;
  problem.any_option(ad, packing.limit(), [&](SlotId slot) {
    std::vector<AdId> kept = packing.sequence(slot);
    std::ranges::stable_sort(kept, std::greater{}, weight);
    std::vector<AdId> sequence;
    for (displaced.clear(); !kept.empty() && weight(kept.back()) < weight(ad);) {
      displaced.push_back(kept.back());
      kept.pop_back();
      sequence = kept;
      sequence.push_back(ad);
      if (!packing.arrange(slot, sequence)) continue;
      packing.put(slot, sequence);
      return true;
    }
    displaced.clear();
    return false;
  });
  return displaced;
}

void place_heaviest_first(Packing& packing) {
  const Problem& problem = packing.problem();
  const auto later_turn = [&](AdId ad, AdId other) {
    return std::tuple(-problem.ads[ad].weight, problem.ads[ad].due, ad) >
           std::tuple(-problem.ads[other].weight, problem.ads[other].due, other);
  };
  Weight lightest = max_weight;
  for (const Ad& ad : problem.ads) lightest = std::min(lightest, ad.weight);
  std::vector<AdId> queue = packing.unplaced();
  std::ranges::make_heap(queue, later_turn);
  while (!queue.empty()) {
    std::ranges::pop_heap(queue, later_turn);
    const AdId ad = queue.back();
    queue.pop_back();
    if (problem.any_option(ad, packing.limit(), [&](SlotId slot) { return packing.try_add(ad, slot); })) continue;
    if (problem.ads[ad].weight == lightest) continue;
    for (const AdId displaced : displace_lighter(packing, ad)) {
      queue.push_back(displaced);
      std::ranges::push_heap(queue, later_turn);
    }
  }
}

// A place can come within reach once others are there, or have moved out of a gap or a daily limit.
void place_until_no_gain(Packing& packing) {
  const Problem& problem = packing.problem();
  for (Weight before = forever; problem.has_rules && packing.loss().weight < before;) {
    before = packing.loss().weight;
    place_least_flexible_first(packing);
  }
}

Lineup on_time_lineup(const Instance& instance, const Lineup& kept) {
  constexpr Ms on_time = 0;
  const Problem problem = build_problem(instance, rules::constraints_of(instance));
  const Preference preference(problem, kept);
  Effort effort;
  Packing packing(problem, effort, on_time);
  packing.reset(preference.previous(), on_time);
  place_heaviest_first(packing);
  if (packing.loss().weight > 0) place_by_chains(packing, preference, effort);
  place_until_no_gain(packing);

  Lineup lineup(instance.breaks.size());
  for (const SlotId slot : problem.slots.ids()) {
    for (const AdId ad : packing.sequence(slot)) lineup[problem.slots[slot].source].push_back(problem.ads[ad].source);
  }
  return lineup;
}

}  // namespace
}  // namespace search

Lineup set_aside(const Instance& instance, const Lineup& kept) { return search::on_time_lineup(instance, kept); }

}  // namespace spotplan

#include "finish/chains.hpp"
#include "search/lfj_edd.hpp"
#include "spotplan/solve.hpp"

namespace spotplan {
namespace search {
namespace {

// Takes the place of lighter ads in one slot, the lightest first, and returns them.
std::vector<int> displace_lighter(Packing& packing, int ad) {
  const Problem& problem = packing.problem();
  const auto weight = [&](int other) { return problem.ads[other].weight; };
  std::vector<int> displaced;
  problem.any_option(ad, packing.limit(), [&](int slot) {
    std::vector<int> kept = packing.order(slot);
    std::ranges::stable_sort(kept, std::greater{}, weight);
    std::vector<int> order;
    for (displaced.clear(); !kept.empty() && weight(kept.back()) < weight(ad);) {
      displaced.push_back(kept.back());
      kept.pop_back();
      order = kept;
      order.push_back(ad);
      if (!packing.arrange(slot, order)) continue;
      packing.put(slot, order);
      return true;
    }
    displaced.clear();
    return false;
  });
  return displaced;
}

void place_heaviest_first(Packing& packing) {
  const Problem& problem = packing.problem();
  const auto later_turn = [&](int ad, int other) {
    return std::tuple(-problem.ads[ad].weight, problem.ads[ad].due, ad) >
           std::tuple(-problem.ads[other].weight, problem.ads[other].due, other);
  };
  Weight lightest = max_weight;
  for (const Ad& ad : problem.ads) lightest = std::min(lightest, ad.weight);
  std::vector<int> queue = packing.unplaced();
  std::ranges::make_heap(queue, later_turn);
  while (!queue.empty()) {
    std::ranges::pop_heap(queue, later_turn);
    const int ad = queue.back();
    queue.pop_back();
    if (problem.any_option(ad, packing.limit(), [&](int slot) { return packing.try_add(ad, slot); })) continue;
    if (problem.ads[ad].weight == lightest) continue;
    for (const int displaced : displace_lighter(packing, ad)) {
      queue.push_back(displaced);
      std::ranges::push_heap(queue, later_turn);
    }
  }
}

// A position can come within reach once others are there.
void place_those_with_company(Packing& packing) {
  const Problem& problem = packing.problem();
  for (Weight before = forever; problem.has_order_rules && packing.loss().weight < before;) {
    before = packing.loss().weight;
    place_least_flexible_first(packing);
  }
}

Lineup on_time_lineup(const Instance& instance, const Lineup& kept) {
  constexpr Ms on_time = 0;
  const Problem problem(instance);
  const Preference preference(problem, kept);
  Effort effort;
  Packing packing(problem, effort, on_time);
  packing.reset(preference.previous(), on_time);
  place_heaviest_first(packing);
  if (packing.loss().weight > 0) place_by_chains(packing, preference, effort);
  place_those_with_company(packing);

  Lineup lineup(instance.breaks.size());
  for (int slot = 0; slot < size_of(problem.slots); ++slot) {
    for (const int ad : packing.order(slot)) lineup[problem.slots[slot].source].push_back(problem.ads[ad].source);
  }
  return lineup;
}

}  // namespace
}  // namespace search

Lineup set_aside(const Instance& instance, const Lineup& kept) { return search::on_time_lineup(instance, kept); }

}  // namespace spotplan

#include "finish/repair.hpp"

#include "finish/beam.hpp"

namespace spotplan::search {
namespace {

constexpr Work worth_of_a_move = 40'000;
constexpr int narrowest = 8;
constexpr int widest = 4096;

int moves_of(const Packing& packing, const Preference& preference) {
  int moves = 0;
  for (int ad = 0; ad < packing.problem().counted; ++ad) moves += preference.moves(ad, packing.home(ad));
  return moves;
}

// The previous schedule, without the ads that the packing leaves out or that break its limit.
Packing damaged_previous(const Packing& packing, const Preference& preference, Effort& effort) {
  Orders orders = preference.previous();
  for (std::vector<int>& order : orders) std::erase_if(order, [&](int ad) { return packing.home(ad) == none; });
  Packing damaged(packing.problem(), effort, packing.limit());
  damaged.reset(orders, packing.limit());
  return damaged;
}

}  // namespace

void tidy_by_repairing(Packing& packing, const Preference& preference, Effort& effort) {
  int to_beat = preference.is_warm() ? moves_of(packing, preference) : 0;
  if (to_beat < 2) return;
  const Packing damaged = damaged_previous(packing, preference, effort);
  const int forced = moves_of(damaged, preference);
  std::vector<int> ads = damaged.unplaced();
  std::erase_if(ads, [&](int ad) { return packing.home(ad) == none; });
  std::ranges::stable_sort(ads, std::greater{}, [&](int ad) { return packing.problem().ads[ad].length; });

  const Work started = effort.spent();
  // Some repairs need large holes on the way and others are misled by them, so both are tried in turn.
  bool hopeful = true;
  for (int width = narrowest; width <= widest && to_beat > forced && !effort.used_up(); width *= 2) {
    const Work left = worth_of_a_move * (to_beat - 1) - (effort.spent() - started);
    if (left <= 0) return;
    const Effort::Allowance allowance(effort, left);
    hopeful = !hopeful;
    Packing repaired = damaged;
    Beam beam(repaired, preference, effort, {width, hopeful ? 0.9F : 0.5F});
    const auto failed =
        std::ranges::find_if_not(ads, [&](int ad) { return beam.place(ad, to_beat - moves_of(repaired, preference)); });
    if (failed != ads.end()) {
      std::rotate(ads.begin(), failed, failed + 1);
      continue;
    }
    to_beat = moves_of(repaired, preference);
    packing = std::move(repaired);
  }
}

}  // namespace spotplan::search

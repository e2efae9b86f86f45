#include "finish/repair.hpp"

#include "finish/beam.hpp"
#include "tune.hpp"

namespace spotplan::search {
namespace {

// The previous schedule, without the ads that the packing leaves out or that break its limit.
Packing damaged_previous(const Packing& packing, const Preference& preference, Effort& effort) {
  Orders orders = preference.previous();
  for (std::vector<int>& order : orders) std::erase_if(order, [&](int ad) { return packing.home(ad) == none; });
  Packing damaged(packing.problem(), effort, packing.limit());
  damaged.reset(orders, packing.limit());
  return damaged;
}

}  // namespace

int moves_of(const Packing& packing, const Preference& preference) {
  int moves = 0;
  for (int ad = 0; ad < packing.problem().counted; ++ad) moves += preference.moves(ad, packing.home(ad));
  return moves;
}

void tidy_by_repairing(Packing& packing, const Preference& preference, Effort& effort) {
  const Packing damaged = damaged_previous(packing, preference, effort);
  std::vector<int> ads = damaged.unplaced();
  std::erase_if(ads, [&](int ad) { return packing.home(ad) == none; });
  std::ranges::stable_sort(ads, std::greater{}, [&](int ad) { return packing.problem().ads[ad].length; });
  const int forced = moves_of(damaged, preference);
  int to_beat = moves_of(packing, preference);
  for (int width = TUNE(width0, 8); width <= TUNE(widest, 4096) && to_beat > forced && !effort.used_up() &&
                                    effort.spent() < TUNE(repair, 40000) * (to_beat - 1);
       width *= TUNE(widen, 2)) {
    Packing repaired = damaged;
    Beam beam(repaired, preference, effort);
    const auto failed = std::ranges::find_if_not(
        ads, [&](int ad) { return beam.place(ad, width, to_beat - moves_of(repaired, preference)); });
    if (TUNE(verbose, 0))
      fprintf(stderr, "   width %d: %d of %zu placed, forced %d, moves %d, to beat %d, spent %ld\n", width,
              int(failed - ads.begin()), ads.size(), forced, moves_of(repaired, preference), to_beat, effort.spent());
    if (failed != ads.end()) {
      std::rotate(ads.begin(), failed, failed + 1);
      continue;
    }
    to_beat = moves_of(repaired, preference);
    packing = std::move(repaired);
  }
}

}  // namespace spotplan::search

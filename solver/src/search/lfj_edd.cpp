#include "search/lfj_edd.hpp"
#include "tune.hpp"

namespace spotplan::search {

void place_least_flexible_first(Packing& packing, std::span<const Ms> spared) {
  const Problem& problem = packing.problem();
  struct Turn {
    int options = 0;
    Ms due = 0;
    int ad = none;
    auto operator<=>(const Turn&) const = default;
  };
  const int flexible = TUNE(flex, 4);
  std::vector<Turn> turns;
  for (const int ad : packing.unplaced()) {
    Turn turn{0, problem.ads[ad].due, ad};
    problem.any_option(ad, packing.limit(), [&](int) { return ++turn.options == flexible; });
    turns.push_back(turn);
  }
  std::ranges::sort(turns);
  for (const Turn& turn : turns) {
    const Ms length = problem.ads[turn.ad].length;
    const auto add = [&](int slot) { return packing.try_add(turn.ad, slot); };
    const auto add_if_ample = [&](int slot) { return packing.room(slot) - spared[slot] >= length && add(slot); };
    if (!spared.empty() && problem.any_option(turn.ad, std::min<Ms>(0, packing.limit()), add_if_ample)) continue;
    problem.any_option(turn.ad, packing.limit(), add);
  }
}

}  // namespace spotplan::search

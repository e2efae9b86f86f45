#include "search/lfj_edd.hpp"

#include "finish/promise.hpp"

namespace spotplan::search {

void place_least_flexible_first(Packing& packing, const Preference* preference) {
  const Problem& problem = packing.problem();
  struct Turn {
    int options = 0;
    Ms due = 0;
    int ad = none;
    auto operator<=>(const Turn&) const = default;
  };
  constexpr int flexible = 4;  // More options than this make no difference to the turn.
  const bool spare_waiting = preference != nullptr && preference->has_waiting();
  std::vector<Turn> turns;
  for (const int ad : packing.unplaced()) {
    Turn turn{0, problem.ads[ad].due, ad};
    problem.any_option(ad, packing.limit(), [&](int) { return ++turn.options == flexible; });
    turns.push_back(turn);
  }
  std::ranges::sort(turns);
  for (const Turn& turn : turns) {
    const auto add = [&](int slot) { return packing.try_add(turn.ad, slot); };
    const auto add_if_ample = [&](int slot) { return preference->spares_waiting(packing, turn.ad, slot) && add(slot); };
    if (spare_waiting && problem.any_option(turn.ad, std::min<Ms>(0, packing.limit()), add_if_ample)) continue;
    problem.any_option(turn.ad, packing.limit(), add);
  }
}

void place_on_time_at_ends(Packing& packing, const Preference& preference) {
  const Problem& problem = packing.problem();
  std::vector<int> order;
  for (const int ad : packing.unplaced()) {
    problem.any_option(ad, 0, [&](int slot) {
      if (!preference.spares_waiting(packing, ad, slot)) return false;
      if (end_if_appended(packing, ad, slot, order).value_or(forever) > problem.ads[ad].due) return false;
      packing.put(slot, order);
      return true;
    });
  }
}

}  // namespace spotplan::search

#include "search/local/greedy.hpp"

#include "model/tuning.hpp"
#include "search/local/append.hpp"
#include "search/local/free_time_index.hpp"

namespace spotplan::search {

void place_least_flexible_first(Packing& packing, const Preference* preference) {
  const Problem& problem = packing.problem();
  struct Turn {
    int options = 0;
    Moment due;
    AdId ad;
    auto operator<=>(const Turn&) const = default;
  };
  const bool spare_waiting = preference != nullptr && preference->has_waiting();
  std::vector<Turn> turns;
  for (const AdId ad : packing.unplaced()) {
    Turn turn{0, problem.ads[ad].due, ad};
    problem.any_option(ad, packing.limit(),
                       [&](SlotId) { return ++turn.options == tuning::options_that_count_as_many; });
    turns.push_back(turn);
  }
  std::ranges::sort(turns);
  FreeTimeIndex index(packing);
  for (const Turn& turn : turns) {
    const auto add = [&](SlotId slot) { return packing.try_add(turn.ad, slot); };
    const auto add_if_ample = [&](SlotId slot) {
      return preference->leaves_room_for_waiting(packing, turn.ad, slot) && add(slot);
    };
    if (spare_waiting && index.any_option(turn.ad, std::min<Ms>(0, packing.limit()), add_if_ample)) continue;
    index.any_option(turn.ad, packing.limit(), add);
  }
}

void place_on_time_at_ends(Packing& packing, const Preference& preference) {
  const Problem& problem = packing.problem();
  std::vector<AdId> sequence;
  FreeTimeIndex index(packing);
  for (const AdId ad : packing.unplaced()) {
    index.any_option(ad, 0, [&](SlotId slot) {
      if (!preference.leaves_room_for_waiting(packing, ad, slot)) return false;
      if (end_if_appended(packing, ad, slot, sequence) > problem.ads[ad].due) return false;
      packing.put(slot, sequence);
      return true;
    });
  }
}

}  // namespace spotplan::search

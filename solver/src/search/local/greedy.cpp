#include "search/local/greedy.hpp"

#include "model/tuning.hpp"
#include "search/local/free_time_index.hpp"
#include "support/order_by_key.hpp"

namespace spotplan::search {
namespace {

// Ads in the slots that first fit puts in a new sequence. After so many it looks only at slots with time at their end,
// and only appends to a long one. That keeps it near-linear.
constexpr tuning::Allotment most_ads_rearranged{8'000'000, 20};

std::vector<int> order_of_turns(const Packing& packing, const std::vector<AdId>& ads) {
  const Problem& problem = packing.problem();
  Moment first_due = never;
  Moment last_due = long_ago;
  for (const AdId ad : ads) {
    first_due = std::min(first_due, problem.ads[ad].due);
    last_due = std::max(last_due, problem.ads[ad].due);
  }
  std::vector<std::int64_t> keys(ads.size());
  std::ranges::transform(ads, keys.begin(), [&](AdId ad) {
    int options = 0;
    problem.any_option(ad, packing.limit(), [&](SlotId) { return ++options == tuning::options_that_count_as_many; });
    return options * (last_due - first_due + 1) + (problem.ads[ad].due - first_due);
  });
  return order_by_key(keys);
}

}  // namespace

void place_least_flexible_first(Packing& packing, const Preference* preference) {
  const std::vector<AdId> ads = packing.unplaced();
  const bool spare_waiting = preference != nullptr && preference->has_waiting();
  FreeTimeIndex any_room(packing);
  FreeTimeIndex ample_room(packing);
  std::int64_t may_rearrange = most_ads_rearranged.for_ads(size_of(ads));
  for (const int turn : order_of_turns(packing, ads)) {
    const AdId ad = ads[turn];
    const auto add = [&](SlotId slot) {
      if (packing.problem().ads[ad].length > packing.room(slot)) return false;
      if (packing.try_append(ad, slot)) return true;
      const int size = size_of(packing.sequence(slot));
      may_rearrange -= 1 + size;
      return (may_rearrange > 0 || size <= tuning::longest_quick_sequence) && packing.try_add(ad, slot);
    };
    const auto add_if_ample = [&](SlotId slot) {
      return preference->leaves_room_for_waiting(packing, ad, slot) && add(slot);
    };
    if (packing.home(ad) != none) continue;  // With a partner.
    if (may_rearrange <= 0) any_room.look_only_at_ends();
    if (spare_waiting && ample_room.any_option(ad, std::min<Ms>(0, packing.limit()), add_if_ample)) continue;
    any_room.any_option(ad, packing.limit(), add);
  }
}

void place_on_time_at_ends(Packing& packing, const Preference& preference) {
  FreeTimeIndex index(packing);
  index.look_only_at_ends();
  for (const AdId ad : packing.unplaced()) {
    index.any_option(ad, 0, [&](SlotId slot) {
      return packing.end_if_appended(ad, slot) <= packing.problem().ads[ad].due &&
             preference.leaves_room_for_waiting(packing, ad, slot) && packing.try_append(ad, slot);
    });
  }
}

}  // namespace spotplan::search

#include "search/local/greedy.hpp"

#include "model/tuning.hpp"
#include "search/local/free_time_index.hpp"
#include "support/order_by_key.hpp"

namespace spotplan::search {
namespace {

// First fit stays near-linear. Once it has spent this on slots that did not take an ad at their end, it looks only at
// those with time at their end, gives up on those that keep refusing, and seeks a new sequence only as each ad brings
// more work.
constexpr tuning::Allotment work_on_refusals{8'000'000, 60};
constexpr int most_refusals_in_a_row = 128;

std::vector<int> order_of_turns(const Packing& packing, const std::vector<AdId>& ads) {
  const Problem& problem = packing.problem();
  Moment first_due = never;
  Moment last_due = long_ago;
  for (const AdId ad : ads) {
    first_due = std::min(first_due, problem.ads[ad].due);
    last_due = std::max(last_due, problem.ads[ad].due);
  }
  return order_by(ads, [&](AdId ad) {
    int options = 0;
    problem.any_option(ad, packing.limit(), [&](SlotId) { return ++options == tuning::options_that_count_as_many; });
    return options * (last_due - first_due + 1) + (problem.ads[ad].due - first_due);
  });
}

void place_by_first_fit(Packing& packing, const std::vector<AdId>& ads, const Preference* preference) {
  const Problem& problem = packing.problem();
  const Effort& effort = packing.sequencer().effort();
  const bool spare_waiting = preference != nullptr && preference->has_waiting();
  FreeTimeIndex any_room(packing);
  FreeTimeIndex ample_room(packing);
  Work work_left = work_on_refusals.fixed;
  BySlot<int> refusals;
  const auto try_add = [&](AdId ad, SlotId slot) {
    if (packing.try_append(ad, slot)) return true;
    if (work_left <= 0) return false;
    const Work before = effort.spent();
    const bool added = packing.try_add(ad, slot);
    work_left -= 1 + effort.spent() - before;
    return added;
  };
  for (const int turn : order_of_turns(packing, ads)) {
    const AdId ad = ads[turn];
    const auto add = [&](SlotId slot) {
      if (problem.ads[ad].length > packing.room(slot)) return false;
      const bool added = try_add(ad, slot);
      if (refusals.empty()) return added;
      refusals[slot] = added ? 0 : refusals[slot] + 1;
      if (refusals[slot] == most_refusals_in_a_row) any_room.pass_over(slot);
      return added;
    };
    const auto add_if_ample = [&](SlotId slot) {
      return preference->leaves_room_for_waiting(packing, ad, slot) && add(slot);
    };
    if (packing.home(ad) != none) continue;  // With a partner.
    if (work_left <= 0 && refusals.empty()) {
      any_room.look_only_at_ends();
      refusals.resize(problem.slots.size());
    }
    work_left += work_on_refusals.for_each_ad;
    if (spare_waiting && ample_room.any_option(ad, std::min<Ms>(0, packing.limit()), add_if_ample)) continue;
    any_room.any_option(ad, packing.limit(), add);
  }
}

}  // namespace

void place_least_flexible_first(Packing& packing, const Preference* preference) {
  place_by_first_fit(packing, packing.unplaced(), preference);
}

bool place_what_cannot_be_appended(Packing& packing) {
  const Problem& problem = packing.problem();
  if (!problem.has_links && !problem.has_places) return false;
  std::vector<AdId> ads = packing.unplaced();
  std::erase_if(ads, [&](AdId ad) { return problem.on(ad).linked.empty() && problem.on(ad).places.empty(); });
  const Loss before = packing.loss();
  place_by_first_fit(packing, ads, nullptr);
  return packing.loss() != before;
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

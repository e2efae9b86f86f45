#pragma once

#include <algorithm>
#include <compare>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <span>
#include <vector>

#include "model/types.hpp"
#include "spotplan/measures.hpp"

namespace spotplan::search {

// A commercial that fits at least one break.
struct Ad {
  Ms length = 0;
  Moment release;
  Moment due;
  Moment expires;
  Weight weight = 0;
  Ms least_lateness = 0;  // With every slot to itself.
  // These are narrow so that an ad is no larger than a line of the cache.
  std::uint32_t first_option = 0;
  std::uint32_t end_option = 0;
  std::uint32_t source = 0;
  bool booked = false;

  [[nodiscard]] Moment deadline(Ms limit) const { return std::min(due + limit, expires); }
};

// An ad's part in a conflict group: two of one group conflict if their slots are nearer than the larger distance.
struct Membership {
  int group = none;
  Ms distance = 0;
  auto operator<=>(const Membership&) const = default;
};

// The slots that start in a period share a count of some ads.
struct CountPeriod {
  Moment from;
  Moment until;
  int count = none;
};

// The constraints on one ad, besides its slots and its window.
struct AdConstraints {
  std::uint64_t apart_bits = 0;       // The groups of `apart`, modulo 64: most pairs need no second look.
  std::span<const Membership> apart;  // In order of group.
  Ms reach = 0;                       // No ad in a slot this far away conflicts with it.
  std::span<const Membership> not_next_to;
  int neighbour_class = none;    // Those of one class may have the same neighbours. `none`: any.
  std::span<const int> places;   // 1 is first, -1 is last. Empty: any.
  std::span<const AdId> linked;  // All that air with it, itself included. The first stands for them. Or empty.
  std::span<const CountPeriod> periods;
};

// The part of a slot that counts against an airtime limit.
struct Share {
  int limit = none;
  Moment from;
  Moment to;
};

// A break.
struct Slot {
  Moment start;
  Moment end;
  Ms capacity = 0;  // No set of ads that fits is longer.
  int most_ads = std::numeric_limits<int>::max();
  int tightest_limit = none;  // Of `limits`. A flow can follow only one.
  std::vector<int> limits;    // The airtime limits that hold all of it.
  std::vector<Share> shares;  // Those that hold a part.
  Moment latest_release;      // Of the ads that it could take. Only kept where there are shares.
  // The rest is only kept where conflicts reach across slots.
  int channel = none;
  SlotId earlier;  // Its neighbours on the channel.
  SlotId later;
  Ms floats_by = 0;
  std::size_t source = 0;
};

// An airtime limit that could bind.
struct SharedAirtime {
  Ms room = 0;
  std::vector<SlotId> tightest_for;
};

// What a test tells the search.
struct TestHooks {
  ByAd<SlotId> known_homes;  // A valid schedule, which no proof may exclude. Empty: none is known.
  ByAd<Ms> known_lateness;
  bool as_if_large = false;
};

// An instance as constraints, in the form that the search uses. A `limit` of type Ms is a greatest allowed lateness.
struct Problem {
  Problem() = default;
  Problem(Problem&&) = default;
  Problem& operator=(Problem&&) = default;
  Problem(const Problem&) = delete;  // The copy's constraints would point into this one.
  Problem& operator=(const Problem&) = delete;
  ~Problem() = default;

  [[nodiscard]] IdRange<AdId> counted_ads() const { return {0, counted}; }
  [[nodiscard]] IdRange<AdId> waiting_ads() const { return {counted, size_of(ads)}; }
  [[nodiscard]] bool waits(AdId ad) const { return int{ad} >= counted; }
  [[nodiscard]] bool has_more_ads_than(int count) const { return counted > count || hooks.as_if_large; }

  [[nodiscard]] static bool fits_alone(const Ad& ad, const Slot& slot, Ms limit) {
    return ad.length <= slot.capacity &&
           std::max(slot.start, ad.release) + ad.length <= std::min(slot.end, ad.deadline(limit));
  }
  [[nodiscard]] Ms lateness_alone(AdId ad, SlotId slot) const {
    return std::max(slots[slot].start, ads[ad].release) + ads[ad].length - ads[ad].due;
  }
  [[nodiscard]] std::span<const int> options_of(AdId ad) const {
    return {options.data() + ads[ad].first_option, options.data() + ads[ad].end_option};
  }
  // Without those that start too late. Some of the rest may not fit it either.
  [[nodiscard]] std::span<const int> options_within(AdId ad, Ms limit) const {
    const std::span<const int> all = options_of(ad);
    const Moment latest_start = ads[ad].deadline(limit) - ads[ad].length;
    return {all.begin(),
            std::ranges::partition_point(all, [&](int slot) { return slots[SlotId{slot}].start <= latest_start; })};
  }
  [[nodiscard]] bool allows(AdId ad, SlotId slot, Ms limit) const {
    return fits_alone(ads[ad], slots[slot], limit) && std::ranges::binary_search(options_of(ad), int{slot});
  }

  // Visits the slots that could take the ad within the limit, earliest first, until `visit` returns true.
  template <class Visit>
  bool any_option(AdId id, Ms limit, Visit visit) const {
    return any_option_among(options_of(id), id, limit, visit);
  }
  template <class Visit>
  bool any_option_among(std::span<const int> some, AdId id, Ms limit, Visit visit) const {
    const Ad& ad = ads[id];
    const Moment latest_start = ad.deadline(limit) - ad.length;
    for (const int option : some) {
      const Slot& slot = slots[SlotId{option}];
      if (slot.start > latest_start) break;
      if (fits_alone(ad, slot, limit) && visit(SlotId{option})) return true;
    }
    return false;
  }
  template <class Visit>
  void each_option(AdId id, Ms limit, Visit visit) const {
    any_option(id, limit, [&](SlotId slot) {
      visit(slot);
      return false;
    });
  }

  [[nodiscard]] Ms length_of(std::span<const AdId> set) const {
    Ms total = 0;
    for (const AdId ad : set) total += ads[ad].length;
    return total;
  }
  [[nodiscard]] Ms whole_units(Ms length) const { return length - length % length_unit; }

  [[nodiscard]] const AdConstraints& on(AdId ad) const {
    static constexpr AdConstraints free;
    return constraints.empty() ? free : constraints[ad];
  }
  // The ads that move as one with it. The span may point to the argument.
  [[nodiscard]] std::span<const AdId> unit_of(const AdId& ad) const {
    return has_links && !constraints[ad].linked.empty() ? constraints[ad].linked : std::span(&ad, 1);
  }
  [[nodiscard]] bool leads_its_unit(AdId ad) const { return unit_of(ad).front() == ad; }
  // The count that the ad would add to in the slot, or `none`.
  [[nodiscard]] int count_of(AdId ad, SlotId slot) const {
    const auto own = on(ad).periods;
    const auto period = std::ranges::upper_bound(own, slots[slot].start, {}, &CountPeriod::until);
    return period != own.end() && period->from <= slots[slot].start ? period->count : none;
  }

  BySlot<Slot> slots;               // In order of start.
  ByAd<Ad> ads;                     // The waiting ones come last.
  int counted = 0;                  // The ads that do not wait.
  std::vector<int> options;         // Lists of slots, in order. Ads may share one.
  ByAd<AdConstraints> constraints;  // Empty if there are none.
  std::vector<SharedAirtime> airtime_limits;
  std::vector<int> count_rooms;
  // What `constraints` points into.
  std::vector<Membership> memberships;
  std::vector<AdId> link_members;
  std::vector<CountPeriod> periods;

  std::vector<AdId> ad_of_commercial;  // `none` for a commercial that fits no break.
  std::vector<SlotId> slot_of_break;
  Weight unplaceable_weight = 0;  // Of those commercials.

  // These follow from the rest: see `summarise`.
  bool has_conflicts = false;
  bool has_far_conflicts = false;   // Between different slots.
  bool has_sequence_rules = false;  // Taking an ad out of a valid schedule can make it invalid.
  bool has_places = false;
  bool has_spot_limits = false;
  bool has_links = false;
  bool has_rules = false;  // Beyond lengths and windows.
  Ms widest_float = 0;
  Ms shortest = forever;
  Ms length_unit = 1;    // Divides every length.
  Ms lateness_step = 1;  // Divides every lateness.
  Weight weight_step = 1;

  TestHooks hooks;
};

// Sets the members that follow from the ads, the slots and their constraints.
void summarise(Problem& problem);

}  // namespace spotplan::search

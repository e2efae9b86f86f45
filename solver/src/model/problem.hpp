#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

#include "spotplan/instance.hpp"

namespace spotplan::search {

using Ms = std::int64_t;
inline constexpr Ms forever = Ms{1} << 50;  // Beyond any time or lateness, yet safe to add.
inline constexpr int none = -1;

template <class Range>
int size_of(const Range& range) {
  return static_cast<int>(range.size());
}

// A commercial that fits at least one break.
struct Ad {
  Ms length = 0;
  Ms release = 0;
  Ms due = 0;
  Ms expires = 0;
  Weight weight = 0;
  int level = 0;
  int category = none;
  bool booked = false;
  std::span<const int> positions;
  std::size_t first_option = 0;
  std::size_t end_option = 0;
  Ms least_lateness = 0;  // With every break to itself.
  std::size_t source = 0;

  [[nodiscard]] Ms deadline(Ms limit) const { return std::min(due + limit, expires); }
};

// The part of a break that lies in one capped clock hour.
struct HourShare {
  int hour = none;
  Ms from = 0;
  Ms to = 0;
};

// A break.
struct Slot {
  Ms start = 0;
  Ms end = 0;
  Ms capacity = 0;  // No set of ads that fits is longer.
  int level = 0;
  int max_spots = 0;
  int hour = none;                // The capped hour that holds all of it.
  std::vector<HourShare> shares;  // Instead of `hour`, when it crosses into or out of a capped hour.
  Ms latest_release = 0;          // Of the ads that it could take. Only kept where there are shares.
  std::size_t source = 0;
};

// One clock hour of one channel, whose cap could bind.
struct CappedHour {
  Ms room = 0;
  std::vector<int> slots;  // Those wholly inside.
};

// For each slot, its ads in airing order.
using Orders = std::vector<std::vector<int>>;

// The instance in the form that the searches use. A `limit` is a greatest allowed lateness.
struct Problem {
  explicit Problem(const Instance& instance);

  [[nodiscard]] static bool fits_alone(const Ad& ad, const Slot& slot, Ms limit) {
    return slot.level <= ad.level && ad.length <= slot.capacity &&
           std::max(slot.start, ad.release) + ad.length <= std::min(slot.end, ad.deadline(limit));
  }
  [[nodiscard]] Ms lateness_alone(int ad, int slot) const {
    return std::max(slots[slot].start, ads[ad].release) + ads[ad].length - ads[ad].due;
  }
  [[nodiscard]] bool allows(int ad, int slot, Ms limit) const;

  // Visits the slots that could take the ad within the limit, earliest first, until `visit` returns true.
  template <class Visit>
  bool any_option(int index, Ms limit, Visit visit) const {
    const Ad& ad = ads[index];
    const Ms latest_start = ad.deadline(limit) - ad.length;
    for (std::size_t k = ad.first_option; k < ad.end_option; ++k) {
      const Slot& slot = slots[options[k]];
      if (slot.start > latest_start) break;
      if (fits_alone(ad, slot, limit) && visit(options[k])) return true;
    }
    return false;
  }
  template <class Visit>
  void each_option(int index, Ms limit, Visit visit) const {
    any_option(index, limit, [&](int slot) {
      visit(slot);
      return false;
    });
  }

  [[nodiscard]] Ms length_of(std::span<const int> set) const {
    Ms total = 0;
    for (const int ad : set) total += ads[ad].length;
    return total;
  }
  [[nodiscard]] Ms whole_units(Ms length) const { return length - length % length_unit; }

  std::vector<Slot> slots;  // In order of start.
  std::vector<Ad> ads;      // The waiting ones come last.
  int counted = 0;          // The ads that do not wait.
  std::vector<int> options;
  std::vector<CappedHour> hours;
  std::vector<int> ad_of_commercial;  // `none` for a commercial that fits no break.
  std::vector<int> slot_of_break;

  Separation separation = Separation::none;  // Also `none` when no ad has a category.
  bool has_order_rules = false;              // Taking an ad out of a valid schedule can make it invalid.
  bool has_spot_limits = false;

  bool has_rules = false;  // Beyond lengths and windows.
  Ms shortest = forever;
  Ms length_unit = 1;    // Divides every length.
  Ms lateness_step = 1;  // Divides every lateness.
  Weight weight_step = 1;
  Weight hopeless_weight = 0;  // Of the commercials that fit no break.
};

}  // namespace spotplan::search

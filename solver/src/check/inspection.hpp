#pragma once

#include <algorithm>
#include <cstddef>
#include <string>
#include <vector>

#include "spotplan/instance.hpp"
#include "spotplan/schedule.hpp"
#include "support/wording.hpp"

namespace spotplan::checker {

struct Fault {
  std::string text;
  std::vector<std::size_t> culprits;  // Commercials whose going would help, the first choice last.
  bool is_of_order = false;           // A hole among the spots could explain it.
};

struct PlacedSpot {
  const Break* slot = nullptr;
  const Commercial* commercial = nullptr;
  const Spot* spot = nullptr;
  int place = 0;  // From 0.
  int spots_in_break = 0;
};

// What each rule's checker is given. The indices of the spots lie within the instance.
struct Inspection {
  const Instance& instance;
  const std::vector<std::vector<Spot>>& spots;
  std::vector<PlacedSpot> placed;  // Break by break. One flat list is much quicker to walk for each rule.
  std::vector<Fault> faults;

  [[nodiscard]] const Commercial& commercial_of(const Spot& spot) const {
    return instance.commercials[spot.commercial];
  }

  // Calls `visit(break, commercial, spot)`.
  template <class Visit>
  void each_spot(Visit visit) const {
    for (const PlacedSpot& each : placed) visit(*each.slot, *each.commercial, *each.spot);
  }

  template <class... Words>
  [[gnu::cold, gnu::noinline]] Fault& blame(const Break& slot, const Spot& spot, const Words&... words) {
    return faults.emplace_back(
        Fault{wording::say(commercial_of(spot).id, " in ", slot.id, " ", words...), {spot.commercial}});
  }
};

template <class Value>
bool is_listed(const Value& value, const std::vector<Value>& list) {
  return std::ranges::find(list, value) != list.end();
}

// An empty list permits all.
template <class Value>
bool permits(const std::vector<Value>& list, const Value& value) {
  return list.empty() || is_listed(value, list);
}

inline bool are_linked(const Commercial& one, const Commercial& other) {
  return !one.same_break.empty() && one.same_break == other.same_break;
}

template <class Visit>
void each_category(const Commercial& commercial, Visit visit) {
  if (!commercial.category.empty()) visit(commercial.category);
  for (const std::string& category : commercial.categories) {
    if (!category.empty()) visit(category);
  }
}

}  // namespace spotplan::checker

#pragma once

#include <algorithm>
#include <cstdlib>

#include "rules/all_rules.hpp"

namespace spotplan::sales {

// Whether taking spots out of a valid schedule of the instance's commercials and others could make it invalid. If not,
// what cannot air alone cannot air among others either. Other spots can give a commercial its place, stand between two
// that must not be neighbours, or push a spot out of the part of a break that a limit holds.
inline bool others_can_help(const Instance& instance) {
  const Constraints constraints = rules::constraints_of(instance);
  const auto has_inner_place = [](const AllowedPlaces& allowed) {
    return std::ranges::any_of(allowed.places, [](int place) { return std::abs(place) != 1; });
  };
  const auto holds_part_of_a_break = [&](const AirtimeLimit& limit) {
    return std::ranges::any_of(limit.parts, [&](const AirtimeLimit::Part& part) {
      return part.from > instance.breaks[part.slot].start || part.until < instance.breaks[part.slot].end;
    });
  };
  return std::ranges::any_of(constraints.allowed_places, has_inner_place) ||
         std::ranges::any_of(constraints.conflict_groups, &ConflictGroup::only_as_neighbours) ||
         std::ranges::any_of(constraints.airtime_limits, holds_part_of_a_break);
}

}  // namespace spotplan::sales

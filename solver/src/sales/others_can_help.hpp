#pragma once

#include <algorithm>

#include "spotplan/rules.hpp"

namespace spotplan::sales {

// Whether taking spots out of a valid schedule of the instance's commercials and others could make it invalid. If not,
// what cannot air alone cannot air among others either. Other spots can give a commercial its position, stand between
// competitors, or push a spot over the edge of a cap.
inline bool others_can_help(const Instance& instance) {
  const auto needs_a_position = [](const Commercial& commercial) {
    return std::ranges::any_of(commercial.positions, [](int position) { return position != 1 && position != -1; });
  };
  const auto crosses_a_cap = [&](const Break& slot) {
    const TimeSpan widest{slot.start - slot.floats_by, slot.end + slot.floats_by};
    return std::ranges::any_of(
        capped_times(instance.rules, instance.clock, slot.channel, widest),
        [&](const CappedTime& cap) { return widest.from < cap.span.from || cap.span.until < widest.until; });
  };
  return instance.rules.separation == Separation::adjacent ||
         std::ranges::any_of(instance.commercials, needs_a_position) ||
         std::ranges::any_of(instance.breaks, crosses_a_cap);
}

}  // namespace spotplan::sales

#pragma once

#include <algorithm>
#include <optional>
#include <span>

#include "spotplan/instance.hpp"

namespace spotplan::running {

// The rules of one break, for what no solve decides: locked spots that move, and room that is set aside.

using Order = std::span<const Commercial* const>;

inline Time start_after(const Commercial& commercial, Time time) {
  return std::max(time, commercial.release.value_or(time));
}
inline Time on_time_until(const Commercial& commercial) {
  return std::min(commercial.due, commercial.expires.value_or(commercial.due));
}

// Whether it may start at that time in that break, whatever else is there.
bool admits(const Break& slot, const Commercial& commercial, Time start);
// Whether the break could take it if nothing else aired on the channel, company for its position aside.
bool could_take(const Break& slot, const Commercial& commercial, const Rules& rules);

// The first that is one too many, is in a wrong position or meets an earlier competitor.
std::optional<std::size_t> first_misplaced(const Break& slot, Order order, Separation separation);

}  // namespace spotplan::running

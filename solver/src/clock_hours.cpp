#include "spotplan/clock_hours.hpp"

#include <algorithm>

namespace spotplan {

Length ClockHours::offset_at(Time time) const {
  if (offsets.empty()) return Length{};
  const auto next = std::ranges::upper_bound(offsets, time, {}, &Offset::from);
  return (next == offsets.begin() ? next : next - 1)->ahead_of_utc;
}

// A change of offset also ends a clock hour: Lord Howe Island moves its clocks by half an hour.
Time ClockHours::hour_start(Time time) const {
  const Length offset = offset_at(time);
  const Time start = std::chrono::floor<std::chrono::hours>(time + offset) - offset;
  const auto next = std::ranges::upper_bound(offsets, time, {}, &Offset::from);
  return next - offsets.begin() < 2 ? start : std::max(start, (next - 1)->from);
}

Time ClockHours::hour_end(Time time) const {
  const Length offset = offset_at(time);
  const Time end = std::chrono::floor<std::chrono::hours>(time + offset) + std::chrono::hours{1} - offset;
  auto next = std::ranges::upper_bound(offsets, time, {}, &Offset::from);
  if (next == offsets.begin() && next != offsets.end()) ++next;
  return next == offsets.end() ? end : std::min(end, next->from);
}

}  // namespace spotplan

#pragma once

#include "spotplan/calendar.hpp"
#include "spotplan/rules.hpp"
#include "text/time_zone.hpp"

namespace spotplan {

// The broadcast day runs from `day_start` on its date to `day_start` on the next.
inline Daypart whole_day(Length day_start) { return {day_start, day_start}; }

inline Date broadcast_date(Time time, const TimeZone& zone, Length day_start) {
  return std::chrono::floor<std::chrono::days>(zone.wall_time(time) - day_start);
}

inline TimeSpan broadcast_day(Date date, const TimeZone& zone, Length day_start) {
  constexpr std::chrono::days margin{3};
  const Time midnight{date.time_since_epoch()};
  const ClockHours clock = zone.clock_hours(midnight - margin, midnight + margin);
  return {daypart_start(whole_day(day_start), clock, date),
          daypart_start(whole_day(day_start), clock, date + std::chrono::days{1})};
}

}  // namespace spotplan

#include "enumeration/wall_clock.hpp"

#include <algorithm>

namespace spotplan::enumeration {
namespace {

Length shown_at(const ClockHours& clock, Time time) {
  Length ahead = clock.offsets.empty() ? Length{} : clock.offsets.front().ahead_of_utc;
  for (const auto& offset : clock.offsets) {
    if (offset.from <= time) ahead = offset.ahead_of_utc;
  }
  return time.time_since_epoch() + ahead;
}

}  // namespace

Time top_of_the_hour(const Instance& instance) {
  using namespace std::chrono_literals;
  const Length ahead = instance.clock.offsets.empty() ? 0ms : instance.clock.offsets.front().ahead_of_utc;
  return std::chrono::sys_days{2027y / 3 / 1} + 20h - ahead % one_hour;
}

Length time_of_day(const ClockHours& clock, Time time) { return shown_at(clock, time) % one_day; }

Date date_of(const ClockHours& clock, Time time) { return Date{std::chrono::days{shown_at(clock, time) / one_day}}; }

std::optional<Date> daypart_date(const Daypart& daypart, const ClockHours& clock, Time time) {
  const Length now = time_of_day(clock, time);
  const bool past_midnight = daypart.end <= daypart.start;
  if (now >= daypart.start && (past_midnight || now < daypart.end)) return date_of(clock, time);
  if (past_midnight && now < daypart.end) return date_of(clock, time) - std::chrono::days{1};
  return std::nullopt;
}

bool is_among(Weekdays days, Date date) {
  const auto since_monday = (date.time_since_epoch().count() + 3) % 7;  // The epoch is a Thursday.
  return (days.bits >> since_monday & 1) != 0;
}

Time start_of_hour(const ClockHours& clock, Time time) {
  Time start = time - time_of_day(clock, time) % one_hour;
  for (std::size_t change = 1; change < clock.offsets.size(); ++change) {
    if (clock.offsets[change].from <= time) start = std::max(start, clock.offsets[change].from);
  }
  return start;
}

Time next_boundary(const Daypart& daypart, const ClockHours& clock, Time time) {
  const Length now = time_of_day(clock, time);
  Time next = time + one_hour - now % one_hour;
  for (const Length end : {daypart.start, daypart.end}) {
    if (end > now) next = std::min(next, time + end - now);
  }
  for (const auto& offset : clock.offsets) {
    if (offset.from > time) next = std::min(next, offset.from);
  }
  return next;
}

}  // namespace spotplan::enumeration

#include "text/time_zone.hpp"

#include <date/tz.h>

#include <algorithm>

#include "text/errors.hpp"
#include "text/format.hpp"
#include "text/words.hpp"

namespace spotplan {
namespace {

// The system's database lists changes of the clocks up to 2037. A later year follows the last listed one whose
// March falls on the same weekdays; this is how far back that lies.
std::chrono::days shift_to_listed_year(Time time) {
  using std::chrono::days, std::chrono::March, std::chrono::sys_days, std::chrono::weekday, std::chrono::year;
  constexpr year last_whole_year{2036};
  const std::chrono::year_month_day day{std::chrono::floor<days>(time)};
  const year march_year = day.month() < March ? day.year() - std::chrono::years{1} : day.year();
  if (march_year <= last_whole_year) return days{0};
  const sys_days march{march_year / March / 1};
  year listed = last_whole_year;
  while (weekday{sys_days{listed / March / 1}} != weekday{march}) --listed;
  return march - sys_days{listed / March / 1};
}

}  // namespace

TimeZone::TimeZone(std::string_view name) {
  if (lower_case(name) == "utc") return;
  try {
    zone_ = date::locate_zone(name);
  } catch (const std::runtime_error&) {
    throw InputError(in_quotes(name) + " is not in this system's time zone database; use a name such as Europe/London");
  }
}

std::string TimeZone::name() const { return zone_ == nullptr ? "UTC" : zone_->name(); }

Length TimeZone::offset_at(Time time) const {
  return zone_ == nullptr ? Length{} : zone_->get_info(time - shift_to_listed_year(time)).offset;
}

WallTime TimeZone::wall_time(Time time) const { return WallTime{time.time_since_epoch() + offset_at(time)}; }

Time TimeZone::time_of(WallTime wall) const {
  const Time as_utc{wall.time_since_epoch()};
  const Length before = offset_at(as_utc - std::chrono::days{1});
  const Length after = offset_at(as_utc + std::chrono::days{1});
  const bool holds_before = offset_at(as_utc - before) == before;
  const bool holds_after = offset_at(as_utc - after) == after;
  if (before == after || holds_before != holds_after) return as_utc - (holds_before ? before : after);

  const std::string what = format_date(wall) + ' ' + format_clock(wall);
  if (!holds_before) throw InputError(what + " does not exist in " + name() + ": it is skipped by daylight saving");
  throw InputError(what + " is ambiguous in " + name() + ": it is repeated by daylight saving; add the offset " +
                   format_offset(before) + " for the first or " + format_offset(after) + " for the second");
}

ClockHours TimeZone::clock_hours(Time from, Time to) const {
  ClockHours clock;
  if (zone_ == nullptr) return clock;
  // A change just outside the range may still bound one of its hours.
  for (Time time = from - std::chrono::hours{1}; time <= std::max(from, to) + std::chrono::hours{1};) {
    const auto shift = shift_to_listed_year(time);
    const date::sys_info period = zone_->get_info(time - shift);
    if (clock.offsets.empty() || clock.offsets.back().ahead_of_utc != period.offset) {
      clock.offsets.push_back({time, period.offset});
    }
    // The shift changes once a year, so a long period is walked in steps.
    time = std::min<Time>(period.end + shift, time + std::chrono::days{7});
  }
  return clock;
}

}  // namespace spotplan

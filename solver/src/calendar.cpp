#include "spotplan/calendar.hpp"

#include <algorithm>

namespace spotplan {
namespace {

// The first and the last moment at which the wall clock reaches a reading. They differ only if it is repeated.
// Where the clock skips the reading, both are the moment of the change.
std::pair<Time, Time> moments_of(const ClockHours& clock, Date date, Length time_of_day) {
  const Time reading{date.time_since_epoch() + time_of_day};
  const Length offset_before = clock.offset_at(reading - std::chrono::days{1});
  const Length offset_after = clock.offset_at(reading + std::chrono::days{1});
  const Time by_old_offset = reading - offset_before;
  const Time by_new_offset = reading - offset_after;
  if (offset_before == offset_after) return {by_old_offset, by_old_offset};
  const Time change =
      std::ranges::upper_bound(clock.offsets, reading - std::chrono::days{1}, {}, &ClockHours::Offset::from)->from;
  const Time first = by_old_offset <= change ? by_old_offset : std::max(change, by_new_offset);
  return {first, by_new_offset > change ? by_new_offset : first};
}

}  // namespace

std::optional<Date> date_in(const Daypart& daypart, const ClockHours& clock, Time time) {
  const Length since_first_start = time.time_since_epoch() + clock.offset_at(time) - daypart.start;
  const auto day = std::chrono::floor<std::chrono::days>(since_first_start);
  return since_first_start - day < daypart.length() ? std::optional{Date{day}} : std::nullopt;
}

Time daypart_start(const Daypart& daypart, const ClockHours& clock, Date date) {
  const auto [first, last] = moments_of(clock, date, daypart.start);
  return date_in(daypart, clock, first) == date ? first : last;
}

Time daypart_end(const Daypart& daypart, const ClockHours& clock, Date date) {
  return moments_of(clock, date, daypart.start + daypart.length()).second;
}

}  // namespace spotplan

#pragma once

#include "spotplan/instance.hpp"

// Dates, dayparts and clock hours, read off the wall clock at one moment.
namespace spotplan::enumeration {

inline constexpr Length one_hour = std::chrono::hours{1};
inline constexpr Length one_day = std::chrono::days{1};

// Small instances lie around this moment, or the same time on the next days. Their clock then strikes a whole hour:
// in UTC, eight in the evening of Monday, 1 March 2027.
Time top_of_the_hour(const Instance& instance);

Length time_of_day(const ClockHours& clock, Time time);
Date date_of(const ClockHours& clock, Time time);
// The date whose daypart holds the moment, if any.
std::optional<Date> daypart_date(const Daypart& daypart, const ClockHours& clock, Time time);
bool is_among(Weekdays days, Date date);
// When the clock last struck an hour or was changed.
Time start_of_hour(const ClockHours& clock, Time time);
// The first later moment at which the clock strikes an hour, is changed, or shows an end of the daypart.
Time next_boundary(const Daypart& daypart, const ClockHours& clock, Time time);

}  // namespace spotplan::enumeration

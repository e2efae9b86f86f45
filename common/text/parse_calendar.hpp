#pragma once

#include <optional>
#include <string_view>

#include "spotplan/calendar.hpp"

namespace spotplan {

// Days and times of day as traffic writes them.

// 06:00, 0600, 6a, 6:30 pm, 630p, noon or midnight. 24:00 and later count on past midnight.
std::optional<Length> parse_time_of_day(std::string_view text);

// 06:00-19:00, 6a-7p or 6-10am. Throws InputError.
Daypart parse_daypart(std::string_view text);

// mon, M-F, Sa-Su, "Mon, Wed", MWF, MTWTF--, YYYYYNN or weekends. Throws InputError.
Weekdays parse_weekdays(std::string_view text);

}  // namespace spotplan

#pragma once

#include <chrono>
#include <optional>
#include <string_view>

#include "text/reading.hpp"

namespace spotplan {

// 2027-03-01, 20270301, 01.03.2027, 1/3/27, 1-Mar-27 or Monday, March 1st 2027. No value if the text is not a date;
// throws InputError if it is ambiguous or not in the calendar.
std::optional<std::chrono::local_days> parse_date(std::string_view text, DateOrder order);

}  // namespace spotplan

#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "spotplan/measures.hpp"
#include "spotplan/schedule.hpp"
#include "text/time_zone.hpp"

namespace spotplan {

std::string format_time(Time time);                        // 2027-03-01T20:10:00.000Z
std::string format_time(Time time, const TimeZone& zone);  // 2027-03-01T21:10:00.000+01:00
std::string format_date(WallTime wall);                    // 2027-03-01
std::string format_clock(WallTime wall);                   // 20:10:00, or 20:10:00.500
std::string format_offset(Length ahead_of_utc);            // +01:00
std::string format_thousandths(std::int64_t thousandths);  // 14500 is 14.5
std::string format_seconds(Length length);                 // 30, 14.5, -0.033
std::string format_length(Length length);                  // 20ms, 14.5s, 12m, 7d

template <std::size_t Width>
std::string zero_padded(std::int64_t number) {
  const std::string digits = std::to_string(number);
  return digits.size() < Width ? std::string(Width - digits.size(), '0') + digits : digits;
}

std::string_view name_of(Status status);
std::string_view name_of(Reason reason);

}  // namespace spotplan

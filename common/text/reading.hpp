#pragma once

#include <map>
#include <optional>
#include <string>

#include "spotplan/calendar.hpp"
#include "text/time_zone.hpp"
#include "text/timecode.hpp"

namespace spotplan {

enum class DateOrder { unknown, day_first, month_first };
enum class DecimalMark { unknown, point, comma };

using NamedDayparts = std::map<std::string, Daypart, std::less<>>;

// What it takes to read a time or a length that does not say all about itself.
struct Reading {
  TimeZone time_zone;
  std::optional<FrameRate> frame_rate;
  DateOrder date_order = DateOrder::unknown;
  Length day_start{};  // A local time of day before this belongs to the morning after its date.
  DecimalMark decimal_mark = DecimalMark::unknown;
  NamedDayparts dayparts;
  bool strict = false;  // A term that cannot be read is refused, where it would otherwise get a warning.
};

}  // namespace spotplan

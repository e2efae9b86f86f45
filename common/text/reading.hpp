#pragma once

#include <optional>

#include "text/time_zone.hpp"
#include "text/timecode.hpp"

namespace spotplan {

enum class DateOrder { unknown, day_first, month_first };
enum class DecimalMark { unknown, point, comma };

// What it takes to read a time or a length that does not say all about itself.
struct Reading {
  TimeZone time_zone;
  std::optional<FrameRate> frame_rate;
  DateOrder date_order = DateOrder::unknown;
  Length day_start{};  // A local time of day before this belongs to the morning after its date.
  DecimalMark decimal_mark = DecimalMark::unknown;
};

}  // namespace spotplan

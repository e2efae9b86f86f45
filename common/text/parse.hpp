#pragma once

#include <cstdint>
#include <string_view>

#include "spotplan/measures.hpp"
#include "text/errors.hpp"
#include "text/reading.hpp"

namespace spotplan {

// Each throws an InputError that quotes the text and says what is wrong with it. The caller adds the place.

// 30, 14.5, 30s, 20ms, 2m, 1h30m, 7d, :30, 00:00:30, PT30S or a timecode. It may be zero or negative.
Length parse_length(std::string_view text, const Reading& reading = {});
// Of a commercial or a filler, whose frames are rounded as `spot_length` says.
Length parse_spot_length(std::string_view text, const Reading& reading);

// RFC 3339, seconds since the epoch, or a date and a time of day as spreadsheets write them.
Time parse_time(std::string_view text, const Reading& reading = {});

enum class DayEdge { start, end };

// As `parse_time`, but a date without a time of day is the start or the end of that day.
Time parse_time_or_date(std::string_view text, const Reading& reading, DayEdge edge);

// When the day begins that runs from `reading.day_start`, also where a change of the clocks skips or repeats that time.
Time start_of_day(Date date, const Reading& reading);

struct WholeRange {
  std::int64_t least = 0;
  std::int64_t most = INT64_MAX;
};
std::int64_t parse_whole(std::string_view text, WholeRange range, DecimalMark mark = DecimalMark::unknown);

// What the clock shows, in whole seconds, if the text is a time of day without a date: 20:10, 25:30:00, 8:10 PM.
std::optional<Length> clock_reading_of(std::string_view text);

// Where the time of day begins in a date and time; the size of the text if it has none.
std::size_t clock_position(std::string_view text);

// The order that a date such as 25/03/2027 proves; unknown for any other text.
DateOrder date_order_shown_by(std::string_view text);

}  // namespace spotplan

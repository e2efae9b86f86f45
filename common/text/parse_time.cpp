#include <algorithm>

#include "text/clock_text.hpp"
#include "text/decimal.hpp"
#include "text/format.hpp"
#include "text/parse.hpp"
#include "text/parse_date.hpp"
#include "text/words.hpp"

namespace spotplan {
namespace {

constexpr const char* out_of_range = "times must be from 1970 on and before the year 2200";

struct TimeOfDay {
  ClockText clock;
  std::optional<Length> offset;
};

bool take_word(std::string_view& text, std::string_view word) {
  if (!text.starts_with(word)) return false;
  text = trimmed(text.substr(word.size()));
  return true;
}

// Z, UTC, +01:00, -0500 or GMT+1.
std::optional<Length> offset_from(std::string_view text) {
  const bool names_utc = take_word(text, "z") || take_word(text, "utc") || take_word(text, "gmt");
  if (names_utc && text.empty()) return Length{};
  const bool minus = text.starts_with('-');
  if (!take_one_of(text, "+-")) return std::nullopt;
  const std::optional<int> hours = take_digits(text, 2);
  take_one_of(text, ":");
  const int minutes = take_digits(text, 2).value_or(0);
  if (!hours || *hours > 23 || minutes > 59 || !text.empty()) return std::nullopt;
  return std::chrono::minutes{(*hours * 60 + minutes) * (minus ? -1 : 1)};
}

std::optional<TimeOfDay> time_of_day_from(std::string_view text) {
  if (text.empty() || !is_digit(text.front())) return std::nullopt;
  std::optional<ClockText> clock = take_clock(text);
  if (!clock || (clock->fields == 2 && clock->fraction != Length{})) return std::nullopt;
  const std::string lower = lower_case(trimmed(text));
  std::string_view rest = lower;
  const bool afternoon = take_word(rest, "pm") || take_word(rest, "p.m.");
  if (afternoon || take_word(rest, "am") || take_word(rest, "a.m.")) {
    if (clock->first > 12) return std::nullopt;
    clock->first = clock->first % 12 + (afternoon ? 12 : 0);
  }
  const std::optional<Length> offset = offset_from(rest);
  if (!rest.empty() && !offset) return std::nullopt;
  return TimeOfDay{*clock, offset};
}

Length since_midnight(const TimeOfDay& time, const Reading& reading) {
  using std::chrono::days;
  ClockText clock = time.clock;
  // A broadcast day counts on past 24:00. RFC 3339, the form with an offset, does not.
  const bool too_late = time.offset ? clock.as_hours_minutes_seconds() > days{1} : clock.first > 47;
  const int last_second = clock.second == 59 ? 60 : 59;
  if (too_late || clock.second > 59 || clock.third > last_second) throw InputError("there is no such time of day");
  if (!clock.frame && !time.offset && reading.frame_rate && reading.frame_rate->keeps_time_of_day()) {
    clock.take_fraction_as_frames(reading);
    clock.drop_frame = reading.frame_rate->can_drop_frames();
  }
  if (!clock.frame) return clock.as_hours_minutes_seconds() + clock.fraction;

  if (reading.frame_rate && reading.frame_rate->slowed && !clock.drop_frame) {
    throw InputError("at this frame rate only drop-frame timecode (hh:mm:ss;ff) keeps to the time of day");
  }
  const days whole_days{clock.first / 24};  // A station's timecode is set back to the clock each day.
  clock.first %= 24;
  const std::int64_t frames = clock.as_frames(reading.frame_rate);
  return whole_days + nearest_length(frames, *reading.frame_rate);
}

// 20270301T201000Z and 20270301201000, with the colons put back.
std::string with_colons(std::string_view text) {
  std::string spelt{text};
  if (text.size() == 14 && all_digits(text)) spelt.insert(8, 1, 'T');
  if (spelt.size() >= 15 && spelt[8] == 'T' && all_digits(spelt.substr(0, 8) + spelt.substr(9, 6))) {
    spelt.insert(13, 1, ':').insert(11, 1, ':');
  }
  return spelt;
}

std::optional<Time> calendar_time(std::string_view text, const Reading& reading) {
  const std::size_t at = clock_position(text);
  if (at == text.size()) {
    if (parse_date(text, reading.date_order)) throw InputError("it has no time of day");
    return std::nullopt;
  }
  std::optional<TimeOfDay> time = time_of_day_from(text.substr(at));
  if (!time) return std::nullopt;
  if (at == 0) throw InputError("it has no date");
  const auto day = parse_date(text.substr(0, at), reading.date_order);
  if (!day) return std::nullopt;

  if (text[at - 1] == 'T') time->clock.mark = '\0';  // RFC 3339 has no frames.
  const Length clock = since_midnight(*time, reading);
  if (time->offset) return Time{day->time_since_epoch() + clock - *time->offset};
  const bool next_morning = time->clock.as_hours_minutes_seconds() < reading.day_start;
  return reading.time_zone.time_of(*day + std::chrono::days{next_morning ? 1 : 0} + clock);
}

Time epoch_time(const Decimal& seconds) {
  const Time time{Length{seconds.times(1000).value_or(seconds.digits < 0 ? -1 : INT64_MAX)}};
  if (time < latest_time) return time;
  const Time as_milliseconds{Length{seconds.times(1).value_or(INT64_MAX)}};
  if (as_milliseconds < latest_time) {
    throw InputError("as seconds since the epoch it is past the year 2200; if it is milliseconds (" +
                     format_time(as_milliseconds) + "), divide it by 1000");
  }
  return time;
}

std::optional<Time> any_time(std::string_view text, const Reading& reading) {
  const std::string spelt = with_colons(text);
  const auto number = spelt.find(':') == spelt.npos ? parse_decimal(spelt, reading.decimal_mark) : std::nullopt;
  const std::optional<Time> time = number ? epoch_time(*number) : calendar_time(spelt, reading);
  if (time && (*time < earliest_time || *time >= latest_time)) throw InputError(out_of_range);
  return time;
}

// Nearly every time is 2027-03-01T20:10:00Z, with or without milliseconds. This reads those quickly, and
// leaves all else, faults too, to the general reader.
std::optional<Time> plain_utc_time(std::string_view text) {
  const std::string_view shape = text.size() == 20 ? "0000-00-00T00:00:00Z" : "0000-00-00T00:00:00.000Z";
  const auto fits = [](char c, char wanted) { return wanted == '0' ? is_digit(c) : c == wanted; };
  if (!std::ranges::equal(text, shape, fits)) return std::nullopt;
  const auto number = [text](std::size_t at, std::size_t digits) {
    int value = 0;
    for (const char digit : text.substr(at, digits)) value = value * 10 + (digit - '0');
    return value;
  };
  const auto day = std::chrono::year{number(0, 4)} / number(5, 2) / number(8, 2);
  const ClockText clock{3, number(11, 2), number(14, 2), number(17, 2), Length{text.size() == 20 ? 0 : number(20, 3)}};
  if (!day.ok() || clock.first > 23 || clock.second > 59 || clock.third > 59) return std::nullopt;
  const Time time = std::chrono::sys_days{day} + clock.as_hours_minutes_seconds() + clock.fraction;
  return time >= earliest_time && time < latest_time ? std::optional{time} : std::nullopt;
}

}  // namespace

Time parse_time(std::string_view text, const Reading& reading) {
  if (const std::optional<Time> time = plain_utc_time(text)) return *time;
  try {
    if (const std::optional<Time> time = any_time(trimmed(text), reading)) return *time;
  } catch (const InputError& error) {
    throw InputError("cannot read the time " + in_quotes(text) + ": " + error.what());
  }
  throw InputError(in_quotes(text) + " is not a time: write it like 2027-03-01T20:10:00Z or 2027-03-01 20:10:00");
}

Time parse_time_or_date(std::string_view text, const Reading& reading, DayEdge edge) {
  const bool may_be_date = clock_position(text) == text.size() && !all_digits(trimmed(text));
  try {
    if (const std::optional<Date> date = may_be_date ? parse_date(text, reading.date_order) : std::nullopt) {
      const Time midnight{date->time_since_epoch()};
      if (midnight < earliest_time || midnight + std::chrono::days{2} >= latest_time) throw InputError(out_of_range);
      return std::max(start_of_day(*date + std::chrono::days{edge == DayEdge::end ? 1 : 0}, reading), earliest_time);
    }
  } catch (const InputError& error) {
    throw InputError("cannot read the time " + in_quotes(text) + ": " + error.what());
  }
  return parse_time(text, reading);
}

Time start_of_day(Date date, const Reading& reading) {
  const Time midnight{date.time_since_epoch()};
  const ClockHours clock =
      reading.time_zone.clock_hours(midnight - std::chrono::days{2}, midnight + std::chrono::days{3});
  return daypart_start({reading.day_start, reading.day_start}, clock, date);
}

std::size_t clock_position(std::string_view text) {
  std::size_t at = text.find_first_of(":;");
  if (at == text.npos) return text.size();
  while (at > 0 && is_digit(text[at - 1])) --at;
  return at;
}

std::optional<Length> clock_reading_of(std::string_view text) {
  const std::optional<TimeOfDay> time = time_of_day_from(trimmed(text));
  if (!time) return std::nullopt;
  return time->clock.as_hours_minutes_seconds();
}

}  // namespace spotplan

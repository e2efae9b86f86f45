#include <algorithm>
#include <array>

#include "text/clock_text.hpp"
#include "text/decimal.hpp"
#include "text/parse.hpp"
#include "text/words.hpp"

namespace spotplan {
namespace {

constexpr Length longest_length = latest_time - earliest_time;

struct Unit {
  std::string_view names;  // Each between spaces.
  Length length;
};

constexpr std::array<Unit, 6> units{{{" w week weeks ", std::chrono::weeks{1}},
                                     {" d day days ", std::chrono::days{1}},
                                     {" h hr hrs hour hours ", std::chrono::hours{1}},
                                     {" m min mins minute minutes ", std::chrono::minutes{1}},
                                     {" s sec secs second seconds \" ", std::chrono::seconds{1}},
                                     {" ms ", Length{1}}}};

Length scaled_length(const Decimal& number, Length unit) {
  const std::optional<std::int64_t> count = number.times(unit.count());
  if (!count || std::chrono::abs(Length{*count}) >= longest_length) throw InputError("it is too large");
  return Length{*count};
}

// 1h30m or 14.5 s: amounts with units, the largest unit first.
std::optional<Length> length_with_units(std::string_view text, DecimalMark mark) {
  constexpr std::string_view numeric = "0123456789.,";
  Length total{};
  const auto* next_unit = units.begin();
  do {
    const std::string_view amount = text.substr(0, text.find_first_not_of(numeric));
    text.remove_prefix(amount.size());
    const std::string_view name = text.substr(0, text.find_first_of(numeric));
    text.remove_prefix(name.size());
    const std::string spaced = ' ' + std::string{trimmed(name)} + ' ';
    next_unit =
        std::find_if(next_unit, units.end(), [&](const Unit& u) { return u.names.find(spaced) != spaced.npos; });
    const std::optional<Decimal> number = parse_decimal(amount, mark);
    if (!number || next_unit == units.end()) return std::nullopt;
    total += scaled_length(*number, (next_unit++)->length);
  } while (!text.empty());
  return total;
}

// P1DT2H or PT30S, without its P. An M before the T is months, which have no fixed length.
std::optional<Length> iso_length(std::string text) {
  const std::size_t t = text.find('t');
  if (text.find_first_of("hms") < t) return std::nullopt;
  if (t != std::string::npos) text.erase(t, 1);
  std::ranges::replace(text, ',', '.');
  return length_with_units(text, DecimalMark::point);
}

using FromFrames = Length (*)(std::int64_t, FrameRate);

// :30, 1:30 (minutes and seconds), 00:00:30 or a timecode.
std::optional<Length> clock_length(std::string_view text, const Reading& reading, FromFrames from_frames) {
  const bool seconds_alone = text.starts_with(':');
  std::optional<ClockText> clock = take_clock(text);
  if (!clock || !text.empty() || clock->third > 59 || (clock->second > 59 && !seconds_alone)) return std::nullopt;
  clock->take_fraction_as_frames(reading);
  if (clock->frame) {
    const std::int64_t frames = clock->as_frames(reading.frame_rate);
    return from_frames(frames, *reading.frame_rate);
  }
  if (clock->fields == 3) return clock->as_hours_minutes_seconds() + clock->fraction;
  return std::chrono::minutes{clock->first} + std::chrono::seconds{clock->second} + clock->fraction;
}

std::optional<Length> unsigned_length(std::string_view text, const Reading& reading, FromFrames from_frames) {
  if (text.starts_with('-') || text.starts_with('+')) return std::nullopt;
  if (const auto number = parse_decimal(text, reading.decimal_mark)) {
    return scaled_length(*number, std::chrono::seconds{1});
  }
  if (text.find(':') != text.npos || std::ranges::count(text, ';') == 3)
    return clock_length(text, reading, from_frames);
  const std::string lower = lower_case(text);
  return lower.starts_with('p') ? iso_length(lower.substr(1)) : length_with_units(lower, reading.decimal_mark);
}

Length signed_length(std::string_view text, const Reading& reading, FromFrames from_frames) {
  std::string_view rest = trimmed(text);
  const bool minus = rest.starts_with('-');
  take_one_of(rest, "+-");
  try {
    if (const std::optional<Length> length = unsigned_length(rest, reading, from_frames))
      return minus ? -*length : *length;
  } catch (const InputError& error) {
    throw InputError("cannot read the length " + in_quotes(text) + ": " + error.what());
  }
  throw InputError(in_quotes(text) + " is not a length: write seconds, such as 30 or 14.5, or 30s, 2m or 00:00:30");
}

}  // namespace

Length parse_length(std::string_view text, const Reading& reading) {
  return signed_length(text, reading, nearest_length);
}

Length parse_spot_length(std::string_view text, const Reading& reading) {
  return signed_length(text, reading, spot_length);
}

}  // namespace spotplan

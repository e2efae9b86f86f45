#include "sheets/cell_format.hpp"

#include <algorithm>
#include <array>

#include "text/decimal.hpp"
#include "text/format.hpp"
#include "text/parse.hpp"
#include "text/words.hpp"

namespace spotplan {
namespace {

constexpr std::array<std::string_view, 15> cell_formats{"seconds",  "ms",       "minutes",  "frames", "ticks",
                                                        "hhmm",     "hhmmss",   "hhmmssff", "mmss",   "yyyymmdd",
                                                        "ddmmyyyy", "mmddyyyy", "yymmdd",   "ddmmyy", "mmddyy"};

// A spreadsheet drops the zeros in front.
std::string unpacked_digits(std::string_view cell, std::string_view format) {
  if (cell.size() > format.size()) throw InputError(in_quotes(cell) + " has more digits than " + std::string{format});
  const std::string digits = std::string(format.size() - cell.size(), '0').append(cell);
  const auto part = [&](char letter) {
    const std::size_t first = format.find(letter);
    return first == format.npos ? "00" : digits.substr(first, format.rfind(letter) - first + 1);
  };
  if (format.find('y') != format.npos) {
    return (part('y').size() == 2 ? "20" : "") + part('y') + '-' + part('m') + '-' + part('d');
  }
  return part('h') + ':' + part('m') + ':' + part('s') + (format.ends_with('f') ? ':' + part('f') : "");
}

std::string frames_as_timecode(std::string_view cell, const Reading& reading) {
  if (!reading.frame_rate) throw InputError("a count of frames needs planning.frame_rate, or --frame-rate");
  return format_frames(parse_whole(cell, {0, INT32_MAX}), *reading.frame_rate);
}

}  // namespace

bool is_cell_format(std::string_view format) { return std::ranges::count(cell_formats, format) > 0; }

std::string unpacked(std::string_view cell, std::string_view format, const Reading& reading) {
  constexpr std::int64_t ticks_in_millisecond = 90;
  if (format.empty() || !parse_decimal(cell, DecimalMark::point)) return std::string{cell};
  if (format == "seconds" || format == "ms" || format == "minutes") return std::string{cell}.append(format);
  if (format == "frames") return frames_as_timecode(cell, reading);
  if (format == "ticks") return std::to_string(parse_whole(cell, {}) / ticks_in_millisecond) + "ms";
  return all_digits(cell) ? unpacked_digits(cell, format) : std::string{cell};
}

}  // namespace spotplan

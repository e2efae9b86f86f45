#include "ccms/ccms_line.hpp"

#include <algorithm>

#include "json/meta.hpp"
#include "text/digest.hpp"
#include "text/format.hpp"
#include "text/words.hpp"

namespace spotplan {
namespace {

// Byte positions, counted from 1 as the manuals do.
struct Span {
  std::size_t first;
  std::size_t last;
  const char* name;

  [[nodiscard]] constexpr std::size_t size() const { return last - first + 1; }
};

constexpr Span type_span{1, 3, "event type"};
constexpr Span date_span{5, 8, "date"};
constexpr Span time_span{10, 15, "time"};
constexpr Span window_span{17, 25, "window"};
constexpr Span break_span{27, 29, "break number"};
constexpr Span position_span{31, 33, "position"};
constexpr Span length_span{35, 40, "length"};
constexpr Span aired_time_span{42, 47, "aired time"};
constexpr Span aired_length_span{49, 56, "aired length"};
constexpr Span aired_position_span{58, 60, "aired position"};
constexpr Span spot_id_span{62, 72, "spot id"};
constexpr Span status_span{74, 77, "status"};
constexpr Span advertiser_span{79, 110, "advertiser"};
constexpr Span title_span{112, 131, "spot name"};
constexpr Span fill_span{133, 136, "fill"};
constexpr Span reference_span{145, 170, "reference"};

std::string packed(Length length, std::size_t digits) {
  const std::int64_t seconds = std::chrono::floor<std::chrono::seconds>(length).count();
  return zero_padded<6>(seconds / 3600 * 10'000 + seconds / 60 % 60 * 100 + seconds % 60).substr(0, digits);
}

// HHMM or HHMMSS.
std::optional<Length> length_in(std::string_view digits) {
  if (!all_digits(digits)) return std::nullopt;
  const int number = std::stoi(std::string{digits}) * (digits.size() == 4 ? 100 : 1);
  if (number / 100 % 100 > 59 || number % 100 > 59) return std::nullopt;
  return std::chrono::seconds{number / 10'000 * 3600 + number / 100 % 100 * 60 + number % 100};
}

// Positions are bytes, and inserters know only ASCII.
std::string plain_ascii(std::string_view text) {
  std::string plain;
  for (; !text.empty(); text.remove_prefix(std::max<std::size_t>(utf8_size(text), 1))) {
    plain += text.front() >= ' ' && text.front() <= '~' ? text.front() : '?';
  }
  return plain;
}

std::optional<Date> nearest_date(int month, int day, Date near) {
  std::optional<Date> nearest;
  for (int years = -4; years <= 4; ++years) {
    const auto date = (std::chrono::year_month_day{near}.year() + std::chrono::years{years}) / month / day;
    if (date.ok() && (!nearest || abs(Date{date} - near) < abs(*nearest - near))) nearest = Date{date};
  }
  return nearest;
}

// The text was decoded from one byte a character, so each character stands for a byte.
std::string_view text_in(std::string_view line, const Span& span) {
  const auto after = [](std::string_view text, std::size_t count) {
    for (; count > 0 && !text.empty(); --count) text.remove_prefix(std::max<std::size_t>(utf8_size(text), 1));
    return text;
  };
  line = after(line, span.first - 1);
  return trimmed(line.substr(0, line.size() - after(line, span.size()).size()));
}

}  // namespace

std::string window_text(const CcmsLine& line) {
  return packed(line.window_start, 4) + ' ' + packed(line.window_length, 4);
}

bool read_window(std::string_view text, CcmsLine& line) {
  if (text.size() != window_span.size()) return false;
  const std::optional<Length> start = length_in(text.substr(0, 4));
  const std::optional<Length> length = length_in(text.substr(5));
  if (!start || !length) return false;
  line.window_start = *start;
  line.window_length = *length;
  return true;
}

std::string format_ccms_line(const CcmsLine& line) {
  std::string text(reference_span.last, ' ');
  const auto put = [&](const Span& span, std::string_view value) {
    plain_ascii(value).copy(&text[span.first - 1], span.size());
  };
  const std::string date = format_date(line.time);
  put(type_span, line.skips_break ? "NUL" : "LOI");
  put(date_span, date.substr(5, 2) + date.substr(8, 2));
  put(time_span, packed(line.time - std::chrono::floor<std::chrono::days>(line.time), 6));
  put(window_span, window_text(line));
  put(break_span, zero_padded<3>(line.break_number));
  put(position_span, zero_padded<3>(line.position));
  put(length_span, packed(line.length, 6));
  for (const Span& span : {aired_time_span, aired_length_span, aired_position_span, spot_id_span})
    put(span, "00000000000");
  put(spot_id_span, line.spot_id);
  put(status_span, line.status);
  put(advertiser_span, line.advertiser);
  put(title_span, line.title);
  if (!line.skips_break) put(fill_span, line.is_fill ? "Fill" : "Sch");
  put(reference_span, line.reference);
  return text.erase(text.find_last_not_of(' ') + 1);
}

CcmsLine parse_ccms_line(std::string_view text, int line, Date near) {
  const auto fault = [&](const Span& span) {
    return SyntaxError(line, "characters " + std::to_string(span.first) + '-' + std::to_string(span.last) +
                                 " must be CCMS's " + span.name + ", not " + in_quotes(text_in(text, span)));
  };
  const auto digits = [&](const Span& span) {
    const std::string_view value = text_in(text, span);
    if (value.size() != span.size() || !all_digits(value)) throw fault(span);
    return std::string{value};
  };
  const std::string type = lower_case(text_in(text, type_span));
  if (type != "loi" && type != "nul") throw fault(type_span);
  CcmsLine read{.line = line, .skips_break = type == "nul"};
  const int month_and_day = std::stoi(digits(date_span));
  const std::optional<Date> date = nearest_date(month_and_day / 100, month_and_day % 100, near);
  if (!date) throw fault(date_span);
  const std::optional<Length> time = length_in(digits(time_span));
  if (!time) throw fault(time_span);
  read.time = *date + *time;
  if (!read_window(text_in(text, window_span), read)) throw fault(window_span);
  read.break_number = std::stoi(digits(break_span));
  read.position = std::stoi(digits(position_span));
  const std::optional<Length> length = length_in(digits(length_span));
  if (!length) throw fault(length_span);
  read.length = *length;
  read.has_aired_length = digits(aired_length_span) != "00000000";
  read.spot_id = text_in(text, spot_id_span);
  if (read.spot_id.empty() && !read.skips_break) throw fault(spot_id_span);
  read.status = digits(status_span);
  read.advertiser = text_in(text, advertiser_span);
  read.title = text_in(text, title_span);
  read.is_fill = lower_case(text_in(text, fill_span)) == "fill";
  if (text_in(text, reference_span).starts_with("spotplan:")) read.reference = text_in(text, reference_span);
  return read;
}

std::string ccms_spot_id(const std::string& meta, const std::string& copy, const std::string& id) {
  std::string name = meta_text(meta, "house_number");
  if (name.empty()) name = copy.empty() ? id : copy;
  return name.insert(0, spot_id_span.size() - std::min(name.size(), spot_id_span.size()), '0');
}

bool is_ccms_spot_id(std::string_view id) {
  return id.size() == spot_id_span.size() && std::ranges::all_of(id, [](char c) { return c > ' ' && c <= '~'; });
}

std::string spot_reference(std::string_view commercial, std::string_view break_id) {
  return "spotplan:" + stable_digest(std::to_string(commercial.size()).append(":").append(commercial).append(break_id));
}

std::string ccms_id_of(const ChannelView& channel) {
  for (const BreakView& slot : channel.breaks) {
    if (std::string id = meta_text(slot.meta, "ccms_id"); !id.empty()) return id;
  }
  return is_ccms_id(channel.channel) ? channel.channel : "";
}

// Networks past 99 are numbered with a letter in front, as in P8.
bool is_ccms_id(std::string_view text) {
  return text.size() == 5 && (is_digit(text[0]) || is_letter(text[0])) && all_digits(text.substr(1));
}

}  // namespace spotplan

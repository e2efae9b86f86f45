#include "text/parse_calendar.hpp"

#include <algorithm>
#include <array>
#include <string>

#include "text/clock_text.hpp"
#include "text/errors.hpp"
#include "text/words.hpp"

namespace spotplan {
namespace {

constexpr Length whole_day = std::chrono::days{1};
constexpr Length half_day = std::chrono::hours{12};

// In lower case, without spaces, and with a plain dash for each way to write "from, to".
std::string compact_range(std::string_view text) {
  std::string compact = lower_case(trimmed(text));
  for (const std::string_view dash : {"\u2013", "\u2014", "\u2212", " to ", " thru ", " through ", "~"}) {
    for (std::size_t at = 0; (at = compact.find(dash, at)) != compact.npos;) compact.replace(at, dash.size(), "-");
  }
  std::erase(compact, ' ');
  return compact;
}

// The digits of a time of day, and the letters after them.
struct WrittenTime {
  Length clock{};
  std::string suffix;
  bool has_minutes = false;
};

std::optional<WrittenTime> written_time(std::string_view text) {
  if (text == "noon" || text == "midday") return WrittenTime{half_day, "p", true};
  if (text == "midnight") return WrittenTime{half_day, "a", true};
  const std::size_t size = text.size();
  const std::optional<int> number = take_digits(text, 4);
  if (!number) return std::nullopt;
  const bool is_packed = size - text.size() > 2;
  std::array<int, 3> parts{is_packed ? *number / 100 : *number, is_packed ? *number % 100 : 0, 0};
  std::size_t read = is_packed ? 2 : 1;
  while (!is_packed && read < parts.size() && take_one_of(text, ":.h")) {
    if (!all_digits(text.substr(0, 2)) || text.size() < 2) return std::nullopt;
    parts[read++] = take_digits(text, 2).value_or(0);
  }
  if (parts[0] > 47 || parts[1] > 59 || parts[2] > 59) return std::nullopt;
  std::string suffix{text};
  std::erase(suffix, '.');
  return WrittenTime{std::chrono::seconds{parts[0] * 3600 + parts[1] * 60 + parts[2]}, suffix, read > 1};
}

// Traffic writes 12n for noon, 12m for midnight, and 2x or 2xm for the night after the day.
std::optional<Length> clock_of(const WrittenTime& time) {
  const auto is = [&](std::initializer_list<std::string_view> words) { return std::ranges::count(words, time.suffix); };
  if (time.suffix.empty()) return time.has_minutes ? std::optional{time.clock} : std::nullopt;
  if (time.clock >= std::chrono::hours{13}) return std::nullopt;
  if (is({"a", "am"})) return time.clock % half_day;
  if (is({"p", "pm"})) return time.clock % half_day + half_day;
  if (is({"x", "xm"})) return time.clock % half_day + whole_day;
  if (time.clock == half_day && is({"n", "noon"})) return half_day;
  if (time.clock == half_day && is({"m", "mid", "midnight"})) return Length{};
  return std::nullopt;
}

// In 6-10a the end's "a" serves both, and in 10-3p the start is the morning before.
std::optional<Length> start_before(const WrittenTime& start, const WrittenTime& end, Length end_clock) {
  if (!start.suffix.empty() || end.suffix.empty() || start.clock >= std::chrono::hours{13}) return clock_of(start);
  const Length before_end = (end_clock + whole_day - start.clock % half_day - Length{1}) % half_day + Length{1};
  return (end_clock + whole_day - before_end) % whole_day;
}

constexpr std::array<std::string_view, 7> day_names{"mondays", "tuesdays",  "wednesdays", "thursdays",
                                                    "fridays", "saturdays", "sundays"};

// Takes a day's name off the front, however short. A lone T is Tuesday and a lone S Saturday; R and U are the others.
std::optional<int> take_day(std::string_view& text) {
  int day = 0;
  std::size_t longest = 0;
  for (int k = 0; k < 7; ++k) {
    auto shared = static_cast<std::size_t>(std::ranges::mismatch(text, day_names[k]).in1 - text.begin());
    if (shared > longest) day = k;
    longest = std::max(longest, shared);
  }
  if (longest == 0 && take_one_of(text, "r")) return 3;
  if (longest == 0 && take_one_of(text, "u")) return 6;
  text.remove_prefix(longest);
  return longest > 0 ? std::optional{day} : std::nullopt;
}

// A place for each day from Monday on: MTWTF-- or YYYYYNN.
std::optional<unsigned> days_by_place(std::string_view text) {
  constexpr std::array<std::string_view, 7> marks{"myx1", "tyx12", "wyx13", "tryx14", "fyx15", "syx16", "suyx17"};
  if (text.size() != marks.size()) return std::nullopt;
  unsigned bits = 0;
  for (std::size_t k = 0; k < marks.size(); ++k) {
    const bool is_on = marks[k].find(text[k]) != text.npos;
    if (!is_on && std::string_view{"-._n0"}.find(text[k]) == text.npos) return std::nullopt;
    bits |= (is_on ? 1U : 0U) << k;
  }
  return bits;
}

std::optional<unsigned> days_by_name(std::string_view text) {
  constexpr std::string_view between = ",;|/+&.\n";
  unsigned bits = 0;
  while (!text.empty()) {
    if (take_one_of(text, between)) continue;
    const std::string_view start = text;
    std::optional<int> first = take_day(text);
    if (!first) return std::nullopt;
    // In MTWTFSS, the second T and the second S are the next days with those letters.
    if (start.size() - text.size() == 1 && (*first == 1 || *first == 5)) {
      if (*first == 1 && (bits & 0b110U) != 0) first = 3;
      if (*first == 5 && (bits & 0b100000U) != 0) first = 6;
    }
    take_one_of(text, ".");
    std::optional<int> last = first;
    if (take_one_of(text, "-")) {
      if (text == "s" || text == "t") return std::nullopt;  // M-S may end on either day.
      last = take_day(text);
    }
    if (!last) return std::nullopt;
    for (int day = *first; bits |= 1U << day, day != *last;) day = (day + 1) % 7;
  }
  return bits;
}

std::optional<unsigned> days_by_word(std::string_view text) {
  if (text == "all" || text == "daily" || text == "everyday" || text == "any") return Weekdays::all;
  if (text == "weekday" || text == "weekdays") return 0b0011111U;
  if (text == "weekend" || text == "weekends" || text == "s-s") return 0b1100000U;
  return std::nullopt;
}

}  // namespace

std::optional<Length> parse_time_of_day(std::string_view text) {
  const std::optional<WrittenTime> time = written_time(compact_range(text));
  return time ? clock_of(*time) : std::nullopt;
}

Daypart parse_daypart(std::string_view text) {
  const std::string compact = compact_range(text);
  const std::vector<std::string_view> ends = split(compact, "-");
  const std::optional<WrittenTime> first = written_time(ends.front());
  const std::optional<WrittenTime> last = ends.size() == 2 ? written_time(ends.back()) : std::nullopt;
  const std::optional<Length> end = last ? clock_of(*last) : std::nullopt;
  const std::optional<Length> start = first && end ? start_before(*first, *last, *end) : std::nullopt;
  if (!start || *start >= whole_day || *end > *start + whole_day) {
    throw InputError(in_quotes(text) + " is not a daypart: write it like 06:00-19:00");
  }
  return {*start, *end > whole_day ? *end - whole_day : *end};
}

Weekdays parse_weekdays(std::string_view text) {
  const std::string compact = compact_range(text);
  std::optional<unsigned> bits = days_by_word(compact);
  if (!bits) bits = days_by_place(compact);
  if (!bits) bits = days_by_name(compact);
  if (!bits) throw InputError(in_quotes(text) + " is not a day or days: write them like mon, Mon-Fri or Sa-Su");
  if (*bits == 0) throw InputError(in_quotes(text) + " allows no day");
  return {static_cast<std::uint8_t>(*bits)};
}

}  // namespace spotplan

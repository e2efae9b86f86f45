#include "xlsx/number_format.hpp"

#include <array>
#include <charconv>
#include <cmath>

#include "text/format.hpp"
#include "text/words.hpp"

namespace spotplan {
namespace {

// Without literal text, colours and locales. [h] stays, as the hours of a length.
std::string letters_of(std::string_view code) {
  std::string letters;
  const std::string lower = lower_case(code);
  for (std::size_t at = 0; at < lower.size() && lower[at] != ';'; ++at) {
    if (lower[at] == '\\' || lower[at] == '_' || lower[at] == '*') {
      ++at;
    } else if (lower[at] == '"' || lower[at] == '[') {
      const std::size_t end = std::min(lower.find(lower[at] == '"' ? '"' : ']', at + 1), lower.size());
      if (lower[at] == '[' && lower.find_first_not_of("hms", at + 1) == end)
        letters.append(lower, at + 1, end - at - 1);
      at = end;
    } else {
      letters += lower[at];
    }
  }
  return letters;
}

// As a spreadsheet shows it: 14.5, not the 14.499999999999998 that a formula left.
std::string plain_number(double number) {
  constexpr int digits_shown = 15;
  std::array<char, 32> text{};
  std::string shown{text.data(),
                    std::to_chars(text.begin(), text.end(), number, std::chars_format::general, digits_shown).ptr};
  if (const std::size_t at = shown.find('e'); at != shown.npos) shown[at] = 'E';
  return shown;
}

// A length typed as 0:30 is kept as half an hour. Shown as it was typed, it is read as it was meant.
std::string clock_of(Length length, bool has_seconds) {
  const std::string hours = zero_padded<2>(std::chrono::floor<std::chrono::hours>(length).count());
  const std::string clock = hours + format_clock(WallTime{length}).substr(2);
  return !has_seconds && clock.ends_with(":00") ? clock.substr(0, clock.size() - 3) : clock;
}

}  // namespace

NumberFormat built_in_format(int id) {
  const auto within = [id](int first, int last) { return first <= id && id <= last; };
  const bool is_time = within(18, 21) || within(32, 35) || within(45, 47) || within(55, 56);
  return {.has_date = !is_time && (within(14, 22) || within(27, 36) || within(50, 58)),
          .has_time = is_time || id == 22,
          .has_seconds = is_time && id != 18 && id != 20};
}

NumberFormat format_from_code(std::string_view code) {
  const std::string letters = letters_of(code);
  const auto has = [&](const char* any) { return letters.find_first_of(any) != letters.npos; };
  if (letters.find_first_not_of('0') == letters.npos)
    return {.least_digits = std::min<std::size_t>(letters.size(), 20)};
  return {.has_date = has("yd") || (has("m") && !has("hs")), .has_time = has("hs"), .has_seconds = has("s")};
}

std::string formatted_number(std::string_view stored, const NumberFormat& format, bool counts_from_1904) {
  using namespace std::chrono;  // NOLINT(google-build-using-namespace)
  constexpr double last_day = 120'000;
  const bool is_calendar = format.has_date || format.has_time;
  if (!is_calendar && all_digits(stored)) {
    return std::string(format.least_digits - std::min(format.least_digits, stored.size()), '0').append(stored);
  }
  double number = 0;
  const auto [end, error] = std::from_chars(stored.data(), stored.data() + stored.size(), number);
  if (error != std::errc{} || end != stored.data() + stored.size() || !std::isfinite(number))
    return std::string{stored};
  if (!is_calendar || number < 0 || number > last_day) return plain_number(number);

  const Length length{std::llround(number * 86'400'000)};
  // 25:30 is a time of the broadcast day, though a workbook may show it as a day in 1900.
  if (format.has_time && length < days{2}) return clock_of(length, format.has_seconds || format.has_date);
  const WallTime wall = (counts_from_1904 ? local_days{1904y / 1 / 1} : local_days{1899y / 12 / 30}) + length;
  const bool shows_time = format.has_time || length % days{1} != Length{};
  return format_date(wall) + (shows_time ? ' ' + format_clock(wall) : "");
}

}  // namespace spotplan

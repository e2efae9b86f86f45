#include "text/parse_date.hpp"

#include <algorithm>
#include <array>
#include <string>

#include "text/clock_text.hpp"
#include "text/parse.hpp"
#include "text/words.hpp"

namespace spotplan {
namespace {

constexpr std::array<std::string_view, 12> month_names{"january",   "february", "march",    "april",
                                                       "may",       "june",     "july",     "august",
                                                       "september", "october",  "november", "december"};
constexpr std::array<std::string_view, 7> weekday_names{"monday", "tuesday",  "wednesday", "thursday",
                                                        "friday", "saturday", "sunday"};
constexpr std::array<std::string_view, 7> filler_words{"t", "at", "of", "st", "nd", "rd", "th"};

struct DatePart {
  int value = 0;
  std::size_t digits = 0;  // 0 for the name of a month.
};

struct DateParts {
  std::array<DatePart, 3> parts;
  std::size_t count = 0;
};

// Adds a month's name to the parts and passes over a weekday's. False for any other word.
bool read_date_word(const std::string& word, DateParts& date) {
  const auto abbreviates = [&](std::string_view name) { return word.size() >= 3 && name.starts_with(word); };
  const auto* month = std::ranges::find_if(month_names, abbreviates);
  if (month != month_names.end() && date.count < 3) {
    date.parts[date.count++] = {static_cast<int>(month - month_names.begin()) + 1, 0};
    return true;
  }
  return std::ranges::any_of(weekday_names, abbreviates) || std::ranges::count(filler_words, word) > 0;
}

// Stops at the first thing that is no part of a date, and leaves that in `text`.
DateParts take_date_parts(std::string_view& text) {
  DateParts date;
  while (!(text = trimmed(text)).empty()) {
    const std::size_t size = text.size();
    if (is_letter(text.front())) {
      const std::string_view word{text.begin(), std::ranges::find_if_not(text, is_letter)};
      if (!read_date_word(lower_case(word), date)) break;
      text.remove_prefix(word.size());
    } else if (is_digit(text.front()) && date.count < 3) {
      const int value = take_digits(text, 8).value_or(0);
      date.parts[date.count++] = {value, size - text.size()};
    } else if (!take_one_of(text, "-/.,")) {
      break;
    }
  }
  if (date.count == 1 && date.parts[0].digits == 8) {
    const int packed = date.parts[0].value;
    return {{{{packed / 10000, 4}, {packed / 100 % 100, 2}, {packed % 100, 2}}}, 3};
  }
  return date;
}

bool has_year_last_and_no_month_name(const DateParts& date) {
  const auto is_short = [](const DatePart& part) { return part.digits == 1 || part.digits == 2; };
  return date.count == 3 && is_short(date.parts[0]) && is_short(date.parts[1]);
}

DateOrder order_proven_by(const DateParts& date) {
  if ((date.parts[0].value > 12) == (date.parts[1].value > 12)) return DateOrder::unknown;
  return date.parts[0].value > 12 ? DateOrder::day_first : DateOrder::month_first;
}

bool day_comes_first(const DateParts& date, std::string_view text, DateOrder order) {
  if (!has_year_last_and_no_month_name(date)) return date.parts[0].digits != 0;
  if (date.parts[2].digits != 4 && text.find('-') != text.npos && order == DateOrder::unknown) {
    throw InputError("the date is ambiguous: its year may come first or last; write all four digits of it");
  }
  if (order == DateOrder::unknown) order = order_proven_by(date);
  if (order != DateOrder::unknown) return order == DateOrder::day_first;
  // Nowhere is the month put first between full stops.
  if (text.find('.') != text.npos || date.parts[0].value == date.parts[1].value || date.parts[0].value > 12)
    return true;
  throw InputError("the date is ambiguous: the day may come first or the month; write it as year-month-day, or give " +
                   std::string{"--date-order dmy or --date-order mdy"});
}

}  // namespace

std::optional<std::chrono::local_days> parse_date(std::string_view text, DateOrder order) {
  std::string_view rest = text;
  const DateParts date = take_date_parts(rest);
  if (date.count != 3 || !rest.empty()) return std::nullopt;

  auto [year, month, day] = date.parts;
  if (year.digits != 4) {
    std::swap(year, day);
    if (!day_comes_first(date, text, order)) std::swap(month, day);
  }
  if ((year.digits != 2 && year.digits != 4) || month.digits > 2 || day.digits == 0 || day.digits > 2)
    return std::nullopt;
  const auto calendar_day = std::chrono::year{year.value + (year.digits == 2 ? 2000 : 0)} / month.value / day.value;
  if (!calendar_day.ok()) {
    throw InputError("there is no day " + std::to_string(day.value) + " of month " + std::to_string(month.value));
  }
  return std::chrono::local_days{calendar_day};
}

DateOrder date_order_shown_by(std::string_view text) {
  const bool has_dash = text.substr(0, 4).find('-') != text.npos;
  const DateParts date = take_date_parts(text);
  if (!has_year_last_and_no_month_name(date) || (has_dash && date.parts[2].digits != 4)) return DateOrder::unknown;
  return order_proven_by(date);
}

}  // namespace spotplan

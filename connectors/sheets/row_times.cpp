#include "sheets/row_times.hpp"

#include <utility>

#include "sheets/cell_format.hpp"
#include "sheets/cell_value.hpp"
#include "text/decimal.hpp"
#include "text/format.hpp"
#include "text/parse_calendar.hpp"
#include "text/parse_date.hpp"

namespace spotplan {
namespace {

// "2027-03-01 20:10" as its date and its time of day. Either may be empty.
std::pair<std::string_view, std::string_view> date_and_clock(std::string_view text) {
  const std::size_t at = clock_position(text);
  return {trimmed(text.substr(0, at)), text.substr(at)};
}

// A database writes a date as its midnight.
std::string without_midnight(std::string_view text) {
  const auto [date, clock] = date_and_clock(text);
  return std::string{!date.empty() && clock_reading_of(clock) == Length{} ? date : text};
}

// 6a or 6:30p, with its minutes.
std::string with_plain_clock(std::string text) {
  if (text.empty() || !is_letter(text.back()) || clock_reading_of(text)) return text;
  const std::optional<Length> clock = parse_time_of_day(text);
  return clock && *clock < std::chrono::days{1} ? format_clock(WallTime{*clock}) : text;
}

bool is_packed_date(std::string_view text) { return text.size() == 8 && all_digits(text) && text.starts_with("20"); }

// 2010, 61000 or 201000.
bool is_packed_clock(std::string_view text) {
  if (!all_digits(text) || text.size() < 4 || text.size() > 6) return false;
  const int number = std::stoi(std::string{text}) * (text.size() == 4 ? 100 : 1);
  return number / 10'000 < 30 && number / 100 % 100 < 60 && number % 100 < 60;
}

}  // namespace

std::string RowTimes::cell(const std::string& name) const {
  const Binding* binding = context_.columns.find(name);
  if (binding == nullptr || stands_for_nothing(binding->cell(row_))) return {};
  return unpacked(binding->cell(row_), binding->format, context_.reading);
}

std::string RowTimes::text_for(const std::string& field) {
  const std::string whole = cell(field);
  const std::string row_date = without_midnight(cell("date"));
  std::string date = cell(field + "_date");
  std::string time = cell(field + "_time");
  if (!whole.empty() && !date.empty() && !time.empty()) {
    throw InputError("given twice: in its own column, and as a date and a time");
  }
  if (time.empty()) {
    time = whole.empty() ? std::exchange(date, {}) : whole;
  } else if (date.empty()) {
    date = whole;
  }
  if (time.empty()) return {};
  if (date_.empty()) date_ = row_date;

  const bool may_be_a_day = field != "start" && field != "end";
  if (may_be_a_day && names_whole_days(field)) time = without_midnight(time);
  if (may_be_a_day && is_packed_date(time)) return unpacked(time, "yyyymmdd", context_.reading);

  time = with_plain_clock(std::move(time));
  const std::optional<Length> clock = clock_reading_of(time);
  if (const std::string& day = date.empty() ? date_ : date; clock && day.size() == 5 && all_digits(day)) {
    check_number(field, day, false);
  }
  if (clock && date.empty()) return date_.empty() ? time : on_running_date(field, time, *clock);
  if (!clock) check_number(field, time, !date.empty() || !row_date.empty());
  std::string text = clock ? without_midnight(date) + ' ' + time : time;

  // The date of a time with an offset need not be the local one.
  const auto [own_date, own_clock] = date_and_clock(text);
  const std::optional<Length> shown = clock_reading_of(own_clock);
  if (shown && own_clock.find_first_of("zZ+-") == own_clock.npos && row_date.empty()) {
    date_ = own_date;
    clock_ = into_broadcast_day(*shown);
    if (field == "release") release_ = clock_;
  }
  return text;
}

// A contract's End Date is a whole day, however it was saved.
bool RowTimes::names_whole_days(const std::string& field) const {
  const Binding* binding = context_.columns.find(field);
  if (binding == nullptr || !binding->column) return false;
  return binding->is_added_heading || lower_case(context_.header.cell(*binding->column)).ends_with("date");
}

// A number is seconds since the epoch, unless it is a time of day without colons, or a spreadsheet has changed it.
void RowTimes::check_number(const std::string& field, std::string_view text, bool has_date) const {
  if (text.find(':') != text.npos) return;
  const std::optional<Decimal> number = parse_decimal(text, DecimalMark::point);
  if (!number) return;
  const std::int64_t whole = number->times(1).value_or(0);
  const std::string is = in_quotes(text) + " is ";
  const std::string remedy = "write it like 20:10:00, or give a --layout with formats: {" + field + ": " +
                             (text.size() == 4 ? "hhmm" : "hhmmss") + '}';
  if (number->exponent > 0) throw InputError(is + "a number that the spreadsheet has rounded; format its cell as text");
  if (has_date && whole < 30'000'000) throw InputError(is + "not a time of day: " + remedy);
  if (whole >= 40'000 && whole < 60'000) {
    throw InputError(is + "a spreadsheet's count of days, by the look of it; format its cell as a date and time");
  }
  if (is_packed_date(text)) throw InputError(is + "a date without a time of day");
  if (!is_packed_clock(text)) return;
  if (text.size() == 6 || text.starts_with('0')) {
    throw InputError(is + "a time of day without colons, by the look of it, and has no date; add one, and " + remedy);
  }
  context_.warn(row_, field, "a number is read as seconds since 1970; for a time of day, add a date and " + remedy);
}

std::string RowTimes::on_running_date(const std::string& field, std::string_view clock_text, Length clock) {
  clock = into_broadcast_day(clock);
  const auto day = is_past_midnight(field, clock) ? parse_date(date_, context_.reading.date_order) : std::nullopt;
  const bool is_short_step = day && *clock_ - clock <= std::chrono::hours{12} && clock != Length{};
  if (is_short_step && field == "due" && !context_.columns.has_time("expires")) {
    const std::string id{context_.columns.cell(row_, "id")};
    context_.warn(row_, "commercial " + in_quotes(id) + ": due",
                  "it is before the release, so it is read as the next day; else write its date");
  }
  clock_ = clock + std::chrono::days{day ? 1 : 0};
  if (field == "release") release_ = clock_;
  return (day ? format_date(*day + std::chrono::days{1}) : date_) + ' ' + std::string{clock_text};
}

// 23:59 and then 00:01 is a step over midnight, as is a commercial's 09:00 to 05:00. A break from 20:11 to 20:10 is
// a mistake.
bool RowTimes::is_past_midnight(const std::string& field, Length clock) const {
  if (!clock_ || clock > *clock_) return false;
  if (*clock_ - clock > std::chrono::hours{12}) return true;
  if (field == "end") return clock == Length{} && clock < *clock_;
  return release_ && (clock < *release_ || (clock == *release_ && field == "expires"));
}

Length RowTimes::into_broadcast_day(Length clock) const {
  return clock + std::chrono::days{clock < context_.reading.day_start ? 1 : 0};
}

}  // namespace spotplan

#include "csv/row_times.hpp"

#include <utility>

#include "text/decimal.hpp"
#include "text/format.hpp"
#include "text/parse_date.hpp"

namespace spotplan {
namespace {

// "2027-03-01 20:10" as its date and its time of day. Either may be empty.
std::pair<std::string_view, std::string_view> date_and_clock(std::string_view text) {
  const std::size_t at = clock_position(text);
  return {trimmed(text.substr(0, at)), text.substr(at)};
}

// A database writes a date as its midnight.
std::string_view without_midnight(std::string_view text) {
  const auto [date, clock] = date_and_clock(text);
  return clock_reading_of(clock) == Length{} ? date : text;
}

// A number is seconds since the epoch, unless a spreadsheet has had its way with it.
void refuse_mangled_number(std::string_view text, bool has_date) {
  if (text.find(':') != text.npos) return;
  const std::optional<Decimal> number = parse_decimal(text, DecimalMark::point);
  if (!number) return;
  const std::int64_t whole = number->times(1).value_or(0);
  const std::string is = in_quotes(text) + " is ";
  if (number->exponent > 0) throw InputError(is + "a number that the spreadsheet has rounded; format its cell as text");
  if (has_date && whole < 1'000'000) throw InputError(is + "not a time of day: write it like 20:10:00");
  if (whole >= 40'000 && whole < 60'000) {
    throw InputError(is + "a spreadsheet's count of days, by the look of it; format its cell as a date and time");
  }
  if (text.size() == 8 && whole / 1'000'000 == 20) throw InputError(is + "a date without a time of day");
}

}  // namespace

RowTimes::RowTimes(const Row& row, const Columns& columns, const Reading& reading)
    : row_(row), columns_(columns), reading_(reading), date_(without_midnight(columns.cell(row, "date"))) {}

std::string RowTimes::text_for(const std::string& field) {
  const std::string_view whole = columns_.cell(row_, field);
  std::string_view date = columns_.cell(row_, field + " date");
  std::string_view time = columns_.cell(row_, field + " time");
  if (!whole.empty() && !date.empty() && !time.empty()) {
    throw InputError("given twice: in its own column, and as a date and a time");
  }
  if (time.empty()) {
    time = whole.empty() ? std::exchange(date, {}) : whole;
  } else if (date.empty()) {
    date = whole;
  }
  if (time.empty()) return {};

  const std::optional<Length> clock = clock_reading_of(time);
  if (clock && date.empty()) return date_.empty() ? std::string{time} : on_running_date(time, *clock);
  if (!clock) refuse_mangled_number(time, !date.empty() || !columns_.cell(row_, "date").empty());
  std::string text = clock ? std::string{without_midnight(date)} + ' ' + std::string{time} : std::string{time};

  // The date of a time with an offset need not be the local one.
  const auto [own_date, own_clock] = date_and_clock(text);
  const std::optional<Length> shown = clock_reading_of(own_clock);
  if (shown && own_clock.find_first_of("zZ+-") == own_clock.npos && columns_.cell(row_, "date").empty()) {
    date_ = own_date;
    clock_ = into_broadcast_day(*shown);
  }
  return text;
}

// 23:59 and then 00:01 is a step over midnight. A step back of 12 hours or less is taken as written.
std::string RowTimes::on_running_date(std::string_view clock_text, Length clock) {
  clock = into_broadcast_day(clock);
  const bool past_midnight = clock_ && *clock_ - clock > std::chrono::hours{12};
  const auto day = past_midnight ? parse_date(date_, reading_.date_order) : std::nullopt;
  clock_ = clock + std::chrono::days{day ? 1 : 0};
  return (day ? format_date(*day + std::chrono::days{1}) : date_) + ' ' + std::string{clock_text};
}

Length RowTimes::into_broadcast_day(Length clock) const {
  return clock + std::chrono::days{clock < reading_.day_start ? 1 : 0};
}

}  // namespace spotplan

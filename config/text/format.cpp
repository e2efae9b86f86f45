#include "text/format.hpp"

#include <cstdlib>

namespace spotplan {
namespace {

std::string clock_with_milliseconds(WallTime wall) {
  const std::chrono::hh_mm_ss clock{wall - std::chrono::floor<std::chrono::days>(wall)};
  return zero_padded<2>(clock.hours().count()) + ':' + zero_padded<2>(clock.minutes().count()) + ':' +
         zero_padded<2>(clock.seconds().count()) + '.' + zero_padded<3>(clock.subseconds().count());
}

}  // namespace

std::string format_time(Time time) { return format_time(time, TimeZone{}); }

std::string format_time(Time time, const TimeZone& zone) {
  const Length offset = zone.offset_at(time);
  const WallTime wall{time.time_since_epoch() + offset};
  return format_date(wall) + 'T' + clock_with_milliseconds(wall) + (offset == Length{} ? "Z" : format_offset(offset));
}

std::string format_date(WallTime wall) {
  const std::chrono::year_month_day day{std::chrono::floor<std::chrono::days>(wall)};
  return zero_padded<4>(int{day.year()}) + '-' + zero_padded<2>(unsigned{day.month()}) + '-' +
         zero_padded<2>(unsigned{day.day()});
}

std::string format_clock(WallTime wall) {
  const std::string clock = clock_with_milliseconds(wall);
  return clock.ends_with(".000") ? clock.substr(0, clock.size() - 4) : clock;
}

std::string format_offset(Length ahead_of_utc) {
  const std::int64_t minutes = std::abs(ahead_of_utc / std::chrono::minutes{1});
  return (ahead_of_utc < Length{} ? '-' : '+') + zero_padded<2>(minutes / 60) + ':' + zero_padded<2>(minutes % 60);
}

std::string format_thousandths(std::int64_t thousandths) {
  std::string text = thousandths < 0 ? "-" : "";
  text += std::to_string(std::abs(thousandths / 1000));
  if (thousandths % 1000 == 0) return text;
  text += '.' + zero_padded<3>(std::abs(thousandths % 1000));
  return text.substr(0, text.find_last_not_of('0') + 1);
}

std::string format_seconds(Length length) { return format_thousandths(length.count()); }

std::string format_length(Length length) {
  using std::chrono::days, std::chrono::hours, std::chrono::minutes, std::chrono::seconds;
  if (length == Length{}) return "0s";
  if (length % days{1} == Length{}) return std::to_string(length / days{1}) + 'd';
  if (length % hours{1} == Length{}) return std::to_string(length / hours{1}) + 'h';
  if (length % minutes{1} == Length{}) return std::to_string(length / minutes{1}) + 'm';
  return abs(length) < seconds{1} ? std::to_string(length.count()) + "ms" : format_seconds(length) + 's';
}

std::string_view name_of(Status status) {
  if (status == Status::optimal) return "optimal";
  return status == Status::good_enough ? "good_enough" : "feasible";
}

std::string_view name_of(Reason reason) {
  if (reason == Reason::no_break) return "no_break";
  return reason == Reason::no_room ? "no_room" : "expired";
}

}  // namespace spotplan

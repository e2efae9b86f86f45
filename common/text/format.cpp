#include "text/format.hpp"

#include <cstdlib>

namespace spotplan {
namespace {

constexpr std::size_t date_size = 10;

// 2027-03-01T20:10:00.000, written in place: every stored commercial has several.
std::string date_and_clock(WallTime wall) {
  const auto midnight = std::chrono::floor<std::chrono::days>(wall);
  const std::chrono::year_month_day day{midnight};
  const std::chrono::hh_mm_ss clock{wall - midnight};
  std::string text;
  text.reserve(30);  // With room for an offset.
  text = "0000-00-00T00:00:00.000";
  const auto put = [&](std::size_t end, std::int64_t number) {
    for (; number > 0 && end > 0; number /= 10) text[--end] = static_cast<char>('0' + number % 10);
  };
  put(4, int{day.year()});
  put(7, unsigned{day.month()});
  put(10, unsigned{day.day()});
  put(13, clock.hours().count());
  put(16, clock.minutes().count());
  put(19, clock.seconds().count());
  put(23, clock.subseconds().count());
  return text;
}

}  // namespace

std::string format_time(Time time) { return format_time(time, TimeZone{}); }

std::string format_time(Time time, const TimeZone& zone) {
  const Length offset = zone.offset_at(time);
  const WallTime wall{time.time_since_epoch() + offset};
  return date_and_clock(wall) + (offset == Length{} ? "Z" : format_offset(offset));
}

std::string format_date(WallTime wall) { return date_and_clock(wall).substr(0, date_size); }

std::string format_clock(WallTime wall) {
  const std::string clock = date_and_clock(wall).substr(date_size + 1);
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

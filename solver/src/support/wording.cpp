#include "support/wording.hpp"

#include <array>
#include <charconv>
#include <utility>

namespace spotplan::wording {
namespace {

void append_two_digits(std::string& text, std::int64_t number, char before) {
  if (before != 0) text += before;
  text += static_cast<char>('0' + number / 10);
  text += static_cast<char>('0' + number % 10);
}

void append_fraction(std::string& text, std::int64_t milliseconds) {
  if (milliseconds != 0) text += '.';
  for (int unit = 100; milliseconds != 0; milliseconds %= unit, unit /= 10) {
    text += static_cast<char>('0' + milliseconds / unit);
  }
}

}  // namespace

void append(std::string& text, std::int64_t number) {
  std::array<char, 24> digits{};
  const char* end = std::to_chars(digits.data(), digits.data() + digits.size(), number).ptr;
  text.append(digits.data(), static_cast<std::size_t>(end - digits.data()));
}

void append(std::string& text, Length length) {
  if (length < Length{}) text += '-';
  const std::int64_t milliseconds = std::chrono::abs(length).count();
  append(text, milliseconds / 1000);
  append_fraction(text, milliseconds % 1000);
  text += " s";
}

void append(std::string& text, Minutes minutes) {
  const auto whole = std::chrono::floor<std::chrono::minutes>(minutes.length);
  if (whole.count() > 0) write(text, whole.count(), " min");
  if (whole != minutes.length || whole.count() == 0) write(text, whole.count() > 0 ? " " : "", minutes.length - whole);
}

void append(std::string& text, Date date) {
  const std::chrono::year_month_day parts{date};
  append(text, static_cast<int>(parts.year()));
  append_two_digits(text, static_cast<unsigned>(parts.month()), '-');
  append_two_digits(text, static_cast<unsigned>(parts.day()), '-');
}

void append(std::string& text, Weekdays days) {
  constexpr std::array names{"Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"};
  const char* separator = "";
  for (unsigned day = 0; day < names.size(); ++day) {
    if ((days.bits >> day & 1U) != 0) write(text, std::exchange(separator, ", "), names.at(day));
  }
}

void append(std::string& text, const Daypart& daypart) {
  const auto append_time_of_day = [&](Length since_midnight, char before) {
    const std::chrono::hh_mm_ss time{since_midnight};
    append_two_digits(text, time.hours().count(), before);
    append_two_digits(text, time.minutes().count(), ':');
    if (time.seconds().count() != 0) append_two_digits(text, time.seconds().count(), ':');
  };
  append_time_of_day(daypart.start, 0);
  append_time_of_day(daypart.end, '-');
}

void append(std::string& text, const WallClock& moment) {
  const Time local = moment.time + moment.clock.offset_at(moment.time);
  const auto day = std::chrono::floor<std::chrono::days>(local);
  if (moment.with_date) {
    append(text, Date{day.time_since_epoch()});
    text += ' ';
  }
  const std::chrono::hh_mm_ss time{local - day};
  append_two_digits(text, time.hours().count(), 0);
  append_two_digits(text, time.minutes().count(), ':');
  append_two_digits(text, time.seconds().count(), ':');
  append_fraction(text, time.subseconds().count());
}

}  // namespace spotplan::wording

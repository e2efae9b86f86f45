#include "explain/wording.hpp"

#include <array>
#include <charconv>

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

void append(std::string& text, const WallClock& moment) {
  const Time local = moment.time + moment.clock.offset_at(moment.time);
  const auto day = std::chrono::floor<std::chrono::days>(local);
  if (moment.with_date) {
    const std::chrono::year_month_day date{day};
    append(text, static_cast<int>(date.year()));
    append_two_digits(text, static_cast<unsigned>(date.month()), '-');
    append_two_digits(text, static_cast<unsigned>(date.day()), '-');
    text += ' ';
  }
  const std::chrono::hh_mm_ss time{local - day};
  append_two_digits(text, time.hours().count(), 0);
  append_two_digits(text, time.minutes().count(), ':');
  append_two_digits(text, time.seconds().count(), ':');
  append_fraction(text, time.subseconds().count());
}

}  // namespace spotplan::wording

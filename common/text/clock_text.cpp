#include "text/clock_text.hpp"

#include <algorithm>
#include <string>

#include "text/decimal.hpp"
#include "text/errors.hpp"
#include "text/words.hpp"

namespace spotplan {
namespace {

std::optional<Length> take_fraction(std::string_view& text) {
  if (!take_one_of(text, ".,")) return Length{};
  const std::string_view digits = text.substr(0, text.find_first_not_of("0123456789"));
  text.remove_prefix(digits.size());
  const std::optional<Decimal> fraction = parse_decimal('.' + std::string{digits}, DecimalMark::point);
  if (!fraction) return std::nullopt;
  return Length{fraction->times(1000).value_or(0)};
}

}  // namespace

std::chrono::seconds ClockText::as_hours_minutes_seconds() const {
  return std::chrono::hours{first} + std::chrono::minutes{second} + std::chrono::seconds{third};
}

std::int64_t ClockText::as_frames(const std::optional<FrameRate>& rate) const {
  if (!rate) throw InputError("a timecode with frames needs planning.frame_rate in the configuration, or --frame-rate");
  return frames_of({as_hours_minutes_seconds().count(), frame.value_or(0), drop_frame}, *rate);
}

void ClockText::take_fraction_as_frames(const Reading& reading) {
  const auto digits = static_cast<int>(fraction.count() / 10);
  if (mark == '\0' || !reading.frame_rate || digits >= reading.frame_rate->nominal) return;
  if (mark == ',' && (!reading.frame_rate->can_drop_frames() || reading.decimal_mark == DecimalMark::comma)) return;
  frame = digits;
  drop_frame = mark == ',';
  fraction = {};
}

bool take_one_of(std::string_view& text, std::string_view characters) {
  if (text.empty() || characters.find(text.front()) == std::string_view::npos) return false;
  text.remove_prefix(1);
  return true;
}

std::optional<int> take_digits(std::string_view& text, std::size_t most) {
  if (text.empty() || !is_digit(text.front())) return std::nullopt;
  int number = 0;
  for (; most > 0 && !text.empty() && is_digit(text.front()); --most, text.remove_prefix(1)) {
    number = number * 10 + (text.front() - '0');
  }
  return number;
}

std::optional<ClockText> take_clock(std::string_view& text) {
  ClockText clock{.fields = 1, .first = take_digits(text, 6).value_or(0)};
  for (int* field : {&clock.second, &clock.third}) {
    if (!take_one_of(text, ":;")) break;
    const std::size_t size = text.size();
    *field = take_digits(text, 2).value_or(0);
    if (size - text.size() != 2) return std::nullopt;
    ++clock.fields;
  }
  if (clock.fields == 1) return std::nullopt;

  clock.drop_frame = text.starts_with(';');
  if (clock.fields == 3 && take_one_of(text, ":;")) {
    clock.frame = take_digits(text, 2);
    return clock.frame ? std::optional{clock} : std::nullopt;
  }
  const std::string_view rest = text;
  const std::optional<Length> fraction = take_fraction(text);
  if (!fraction) return std::nullopt;
  if (clock.fields == 3 && rest.size() - text.size() == 3) clock.mark = rest.front();
  clock.fraction = *fraction;
  return clock;
}

}  // namespace spotplan

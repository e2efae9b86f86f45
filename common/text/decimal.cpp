#include "text/decimal.hpp"

#include <algorithm>
#include <charconv>
#include <string>
#include <utility>

#include "text/parse.hpp"
#include "text/words.hpp"

namespace spotplan {
namespace {

__extension__ using Wide = __int128;

constexpr int widest_exponent = 40;  // Beyond it every product overflows or rounds to zero.

bool take_minus(std::string_view& text) {
  constexpr std::string_view typeset_minus = "\u2212";
  if (text.starts_with(typeset_minus)) {
    text.remove_prefix(typeset_minus.size());
    return true;
  }
  const bool minus = text.starts_with('-');
  if (minus || text.starts_with('+')) text.remove_prefix(1);
  return minus;
}

// The digits of 1234567, 1,234,567 or 1 234 567.
std::optional<std::string> without_grouping(std::string_view whole) {
  if (whole.empty() || all_digits(whole)) return std::string{whole};
  for (const std::string_view separator : {",", ".", " ", "'", "\u00a0", "\u202f"}) {
    std::string_view rest = whole;
    std::string digits;
    while (rest.size() > 3 + separator.size() && rest.substr(0, rest.size() - 3).ends_with(separator) &&
           digits.size() < widest_exponent) {
      digits.insert(0, rest.substr(rest.size() - 3));
      rest.remove_suffix(3 + separator.size());
    }
    digits.insert(0, rest);
    if (rest.size() <= 3 && !rest.starts_with('0') && all_digits(digits)) return digits;
  }
  return std::nullopt;
}

std::size_t find_decimal_mark(std::string_view number, DecimalMark mark) {
  const std::size_t last = number.find_last_of(".,");
  if (last == std::string_view::npos || number.find(number[last]) != last) return std::string_view::npos;
  if (!mark_is_ambiguous(number)) return last;
  if (mark == DecimalMark::unknown && number[last] == ',') {
    throw InputError(in_quotes(number) + " is ambiguous: its comma may mark decimals or thousands; " +
                     "write it another way, or give --decimal-mark comma or point");
  }
  return (number[last] == ',') == (mark == DecimalMark::comma) ? last : std::string_view::npos;
}

std::optional<int> take_exponent(std::string_view& text) {
  const std::size_t at = text.find_first_of("eE");
  if (at == std::string_view::npos) return 0;
  std::string_view digits = text.substr(at + 1);
  text = text.substr(0, at);
  const bool minus = take_minus(digits);
  if (!all_digits(digits)) return std::nullopt;
  constexpr int huge = 100'000'000;
  int exponent = huge;
  std::from_chars(digits.data(), digits.data() + digits.size(), exponent);
  return std::min(exponent, huge) * (minus ? -1 : 1);
}

// Nearly every number is like 30 or 14.5. This reads those quickly, and leaves all else to the general reader.
std::optional<Decimal> plain_decimal(std::string_view text) {
  constexpr std::size_t most_digits = 18;
  if (text.empty() || text.size() > most_digits || text.front() == '.') return std::nullopt;
  Decimal number;
  bool in_fraction = false;
  for (const char c : text) {
    if (is_digit(c)) {
      number.digits = number.digits * 10 + (c - '0');
      number.exponent -= in_fraction ? 1 : 0;
    } else if (c != '.' || std::exchange(in_fraction, true)) {
      return std::nullopt;
    }
  }
  return number;
}

}  // namespace

std::optional<std::int64_t> Decimal::times(std::int64_t unit) const {
  const Wide limit = INT64_MAX;
  int power = exponent;
  for (; power < 0 && unit % 10 == 0; ++power) unit /= 10;  // Spares the wide divisions, which are slow.
  Wide product = (digits < 0 ? -Wide{digits} : Wide{digits}) * unit;
  for (int k = 0; k < power && product <= limit; ++k) product *= 10;
  for (int k = power; k < 0; ++k) product = (product + (k == -1 ? 5 : 0)) / 10;
  if (product > limit) return std::nullopt;
  return static_cast<std::int64_t>(digits < 0 ? -product : product);
}

bool Decimal::is_whole() const {
  std::int64_t rest = digits;
  for (int k = exponent; k < 0; ++k, rest /= 10) {
    if (rest % 10 != 0) return false;
  }
  return true;
}

bool mark_is_ambiguous(std::string_view number) {
  const std::size_t at = number.find_first_of(".,");
  return at >= 1 && at <= 3 && number.size() == at + 4 && number[0] != '0' && all_digits(number.substr(0, at)) &&
         all_digits(number.substr(at + 1));
}

std::optional<Decimal> parse_decimal(std::string_view text, DecimalMark mark) {
  if (const auto plain = mark == DecimalMark::comma ? std::nullopt : plain_decimal(text)) return plain;
  const bool minus = take_minus(text);
  const std::optional<int> exponent = take_exponent(text);
  if (!exponent) return std::nullopt;
  const std::size_t at = find_decimal_mark(text, mark);
  const std::optional<std::string> whole = without_grouping(text.substr(0, at));
  const std::string_view fraction = at == std::string_view::npos ? "" : text.substr(at + 1);
  if (!whole) return std::nullopt;
  const std::string digits = *whole + std::string{fraction};
  if (!all_digits(digits)) return std::nullopt;

  Decimal number;
  std::int64_t shift = *exponent - std::ssize(fraction);
  bool full = false;
  for (const char digit : digits) {
    full = full || Wide{number.digits} * 10 + (digit - '0') > INT64_MAX;
    if (!full) number.digits = number.digits * 10 + (digit - '0');
    shift += full ? 1 : 0;
  }
  number.digits *= minus ? -1 : 1;
  number.exponent = static_cast<int>(std::clamp<std::int64_t>(shift, -widest_exponent, widest_exponent));
  return number;
}

std::int64_t parse_whole(std::string_view text, WholeRange range, DecimalMark mark) {
  text = trimmed(text);
  if (mark == DecimalMark::unknown && mark_is_ambiguous(text)) {
    if (text.find('.') != std::string_view::npos) {
      throw InputError(in_quotes(text) + " is ambiguous: its point may mark decimals or thousands; " +
                       "leave the point out, or give --decimal-mark comma or point");
    }
    mark = DecimalMark::point;  // Nobody gives a whole number three decimals.
  }
  const std::optional<Decimal> number = parse_decimal(text, mark);
  if (!number || !number->is_whole()) throw InputError(in_quotes(text) + " is not a whole number");
  const std::optional<std::int64_t> value = number->times(1);
  if (!value || *value < range.least || *value > range.most) {
    throw InputError(in_quotes(text) + " is out of range: it must be from " + std::to_string(range.least) + " to " +
                     std::to_string(range.most));
  }
  return *value;
}

}  // namespace spotplan

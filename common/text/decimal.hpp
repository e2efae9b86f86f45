#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "text/reading.hpp"

namespace spotplan {

// A number as it was written. Binary floating point would make 30.03 s a hair short of 30,030 ms.
struct Decimal {
  std::int64_t digits = 0;
  int exponent = 0;

  // Rounded to the nearest whole number, halves away from zero. No value if it does not fit in 63 bits.
  [[nodiscard]] std::optional<std::int64_t> times(std::int64_t unit) const;
  [[nodiscard]] bool is_whole() const;
};

// No value if the text is not a number. Throws InputError for 1,234 when the mark is unknown.
std::optional<Decimal> parse_decimal(std::string_view text, DecimalMark mark);

// Whether the number's one mark could as well set thousands apart: 1,234 and 1.234, but not 14,5 or 0.125.
bool mark_is_ambiguous(std::string_view number);

}  // namespace spotplan

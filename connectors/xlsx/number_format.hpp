#pragma once

#include <string>
#include <string_view>

namespace spotplan {

// A workbook keeps dates and times as numbers of days. Only a cell's format tells them from other numbers.
struct NumberFormat {
  bool has_date = false;
  bool has_time = false;
  bool has_seconds = false;
  std::size_t least_digits = 0;  // 000000 shows 7001 as 007001.
};

NumberFormat built_in_format(int id);  // ECMA-376, part 1, 18.8.30.
NumberFormat format_from_code(std::string_view code);

// The stored number as text that the sheet reader takes. Dates count from 1900, or from 1904.
std::string formatted_number(std::string_view stored, const NumberFormat& format, bool counts_from_1904);

}  // namespace spotplan

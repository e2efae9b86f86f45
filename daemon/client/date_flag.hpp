#pragma once

#include <string>

#include "cli/flags.hpp"
#include "text/parse_date.hpp"
#include "text/words.hpp"

namespace spotplan {

inline Date date_flag(const std::string& text, Date today) {
  const std::string word = lower_case(text);
  if (word == "yesterday") return today - std::chrono::days{1};
  if (word == "today") return today;
  if (word == "tomorrow") return today + std::chrono::days{1};
  return flag_value("--date", text, [](const std::string& given) {
    if (const auto date = parse_date(given, DateOrder::unknown)) return *date;
    throw InputError{in_quotes(given) + " is not a date such as 2027-03-01, or today, tomorrow or yesterday"};
  });
}

}  // namespace spotplan

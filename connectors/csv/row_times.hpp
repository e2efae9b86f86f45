#pragma once

#include <optional>
#include <string>

#include "csv/columns.hpp"

namespace spotplan {

// Puts one row's times together from its date and time columns. Ask for the fields in order of time.
class RowTimes {
 public:
  RowTimes(const Row& row, const Columns& columns, const Reading& reading);

  // As `parse_time` reads it, or empty. Throws InputError.
  std::string text_for(const std::string& field);

 private:
  std::string on_running_date(std::string_view clock_text, Length clock);
  [[nodiscard]] Length into_broadcast_day(Length clock) const;

  const Row& row_;
  const Columns& columns_;
  const Reading& reading_;
  std::string date_;             // For a time of day that has none: the row's, or that of the field before.
  std::optional<Length> clock_;  // Of the field before, from the midnight that begins `date_`.
};

}  // namespace spotplan

#pragma once

#include <optional>
#include <string>

#include "sheets/row_context.hpp"

namespace spotplan {

// Puts one row's times together from its date and time columns. Ask for the fields in order of time.
class RowTimes {
 public:
  RowTimes(const Row& row, const RowContext& context) : row_(row), context_(context) {}

  // As `parse_time_or_date` reads it, or empty. Throws InputError.
  std::string text_for(const std::string& field);

 private:
  [[nodiscard]] std::string cell(const std::string& name) const;
  [[nodiscard]] bool names_whole_days(const std::string& field) const;
  void check_number(const std::string& field, std::string_view text, bool has_date) const;
  std::string on_running_date(const std::string& field, std::string_view clock_text, Length clock);
  [[nodiscard]] bool is_past_midnight(const std::string& field, Length clock) const;
  [[nodiscard]] Length into_broadcast_day(Length clock) const;

  const Row& row_;
  const RowContext& context_;
  std::string date_;               // For a time of day that has none: the row's, or that of the field before.
  std::optional<Length> clock_;    // Of the field before, from the midnight that begins `date_`.
  std::optional<Length> release_;  // Likewise.
};

}  // namespace spotplan

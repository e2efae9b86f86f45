#include "csv/habits.hpp"

#include <set>

#include "text/decimal.hpp"

namespace spotplan {
namespace {

DecimalMark mark_shown_by(std::string_view number, char separator) {
  const std::size_t at = number.find_first_of(".,");
  if (at == number.npos || number.find_first_of(".,", at + 1) != number.npos) return DecimalMark::unknown;
  const bool is_comma = number[at] == ',';
  // Spreadsheets take the semicolon just where the comma marks decimals.
  const std::string_view without_unit = number.substr(0, number.find_first_not_of("0123456789.,"));
  if (mark_is_ambiguous(without_unit) && !(is_comma && separator == ';')) return DecimalMark::unknown;
  return is_comma ? DecimalMark::comma : DecimalMark::point;
}

template <class Habit>
void adopt_if_agreed(Habit& habit, std::set<Habit> shown) {
  shown.erase(Habit::unknown);
  if (habit == Habit::unknown && shown.size() == 1) habit = *shown.begin();
}

}  // namespace

Reading reading_shown_by(RowReader rows, const Columns& columns, Reading reading) {
  std::vector<std::string> date_columns{"date"};
  for (const std::string& field : columns.time_fields()) {
    date_columns.insert(date_columns.end(), {field, field + " date", field + " time"});
  }
  std::set<DateOrder> orders;
  std::set<DecimalMark> marks;
  try {
    while (const std::optional<Row> row = rows.next()) {
      for (const std::string& name : date_columns) orders.insert(date_order_shown_by(columns.cell(*row, name)));
      marks.insert(mark_shown_by(columns.cell(*row, "duration"), rows.separator()));
    }
  } catch (const SyntaxError&) {  // NOLINT(bugprone-empty-catch): it is reported when the rows are read.
  }
  adopt_if_agreed(reading.date_order, orders);
  adopt_if_agreed(reading.decimal_mark, marks);
  return reading;
}

}  // namespace spotplan

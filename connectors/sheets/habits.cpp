#include "sheets/habits.hpp"

#include <set>
#include <unordered_set>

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

Habits habits_of(RowReader rows, const Row& header, const Columns& columns, const Reading& reading) {
  Habits habits{reading};
  std::set<DateOrder> orders;
  std::set<DecimalMark> marks;
  std::unordered_set<std::size_t> id_hashes;
  try {
    while (const std::optional<Row> row = rows.next()) {
      if (row->cells == header.cells || columns.unwanted_value(*row)) continue;
      for (const Binding& field : columns.fields) {
        const std::string_view cell = field.cell(*row);
        const ValueKind kind = field.known->kind;
        if (kind == ValueKind::date || kind == ValueKind::time) orders.insert(date_order_shown_by(cell));
        if (field.name == "duration") marks.insert(mark_shown_by(cell, rows.dialect().separator));
        if (field.name == "id" && columns.kind == SheetKind::log && !cell.empty()) {
          habits.repeats_ids |= !id_hashes.insert(std::hash<std::string_view>{}(cell)).second;
        }
      }
    }
  } catch (const LimitError&) {
    throw;
  } catch (const SyntaxError&) {  // NOLINT(bugprone-empty-catch): it is reported when the rows are read.
  }
  adopt_if_agreed(habits.reading.date_order, orders);
  adopt_if_agreed(habits.reading.decimal_mark, marks);
  return habits;
}

}  // namespace spotplan

#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "document/problems.hpp"

namespace spotplan {

inline constexpr std::size_t max_rows = 1'000'000;
inline constexpr std::size_t max_columns = 1000;

LimitError too_many_rows(int line);
LimitError too_many_columns(int line);

struct Row {
  int line = 0;                    // Where it begins.
  std::vector<std::string> cells;  // Trimmed, and without the empty ones at the end.

  [[nodiscard]] std::string_view cell(std::size_t column) const {
    return column < cells.size() ? std::string_view{cells[column]} : std::string_view{};
  }
};

// Characters of a fixed-width line, counted from 1, both included.
struct CharacterRange {
  std::size_t first = 1;
  std::size_t last = 1;
  bool operator==(const CharacterRange&) const = default;
};

// How text falls into cells.
struct Dialect {
  char separator = ',';
  std::vector<CharacterRange> ranges;  // If there are any, the lines have a fixed width and each range is a cell.
  bool numbers_rows = false;           // As a workbook does: a line end within a cell begins no new line.
};

// Splits CSV text (RFC 4180) or fixed-width lines into rows. Unlike the CSV libraries that Debian has, it tells the
// line of each row, and takes a quotation mark within a cell (30" spot) as text.
class RowReader {
 public:
  RowReader(std::string_view text, Dialect dialect, int line = 1)
      : text_(text), dialect_(std::move(dialect)), line_(line) {}

  // Passes over empty rows. Throws SyntaxError for a quotation mark that is never closed, and past a limit.
  std::optional<Row> next();
  [[nodiscard]] const Dialect& dialect() const { return dialect_; }

 private:
  Row take_separated_row();
  Row take_fixed_row();
  std::string take_cell();
  std::string take_quoted();

  std::string_view text_;
  Dialect dialect_;
  int line_;
  std::size_t rows_read_ = 0;
};

}  // namespace spotplan

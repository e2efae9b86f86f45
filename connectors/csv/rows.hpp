#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace spotplan {

struct Row {
  int line = 0;                    // Where it begins.
  std::vector<std::string> cells;  // Trimmed, and without the empty ones at the end.

  [[nodiscard]] std::string_view cell(std::size_t column) const {
    return column < cells.size() ? std::string_view{cells[column]} : std::string_view{};
  }
};

// Splits CSV text (RFC 4180) into rows. Unlike the CSV libraries that Debian has, it tells the line of each row, and
// takes a quotation mark within a cell (30" spot) as text.
class RowReader {
 public:
  RowReader(std::string_view text, char separator, int line = 1) : text_(text), separator_(separator), line_(line) {}

  std::optional<Row> next();  // Passes over empty rows. Throws SyntaxError for a quotation mark that is never closed.
  [[nodiscard]] char separator() const { return separator_; }

 private:
  std::string take_cell();
  std::string take_quoted();

  std::string_view text_;
  char separator_;
  int line_;
};

}  // namespace spotplan

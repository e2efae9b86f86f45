#pragma once

#include <string_view>

#include "sheets/layout.hpp"

namespace spotplan {

struct SheetText {
  std::string_view text;
  bool is_from_workbook = false;  // Then tabs set its cells apart, and each row is a line.
};

struct Table {
  Row header;      // Without cells if the layout says that there is none.
  RowReader rows;  // Those below the header. Copy it to read them again.
  Row first_row;
  bool is_header_known = false;  // Else it is merely the first row that has several cells.
};

// The header is the line that names the most fields, under whichever separator. Any lines above it are a title.
// Throws SyntaxError.
Table find_table(const SheetText& sheet, const Layout& layout);

}  // namespace spotplan

#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace spotplan {

inline bool is_workbook(std::string_view bytes) { return bytes.starts_with("PK\x03\x04"); }

struct WorkbookSheet {
  std::string name;
  std::string text;                       // As CSV with tabs, and with a line for each row, empty or not.
  std::vector<std::string> other_sheets;  // Those that are not hidden.
};

// One sheet of an .xlsx file, by its name or its number from 1; if `wanted` is empty, the first that is not hidden.
// Throws SyntaxError.
WorkbookSheet read_workbook(std::string_view bytes, const std::string& wanted);

}  // namespace spotplan

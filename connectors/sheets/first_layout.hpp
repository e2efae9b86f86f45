#pragma once

#include <string>

#include "sheets/columns.hpp"

namespace spotplan {

// For a sheet that is not understood: the headings that were seen, and a layout to start from. The layout's lines are
// indented. `guess` is how the headings were taken, if any were known.
std::string first_layout(const SheetText& sheet, const Table& table, const Columns* guess);

}  // namespace spotplan

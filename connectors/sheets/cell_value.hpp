#pragma once

#include "sheets/row_context.hpp"

namespace spotplan {

// Taken as a category, N/A would make competitors of all that have none.
bool stands_for_nothing(std::string_view cell);

// The cell as JSON would give it: null if it is empty. Throws InputError for what a spreadsheet has mangled, and for
// what could mean two things.
Node cell_value(const Binding& field, const Row& row, const RowContext& context);

}  // namespace spotplan

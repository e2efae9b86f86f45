#pragma once

#include "sheets/columns.hpp"

namespace spotplan {

// Notes as errors a column that the layout names and the sheet lacks, and one that is there twice.
Columns bind_columns(SheetKind kind, const Table& table, const Layout& layout, Problems& problems);

}  // namespace spotplan

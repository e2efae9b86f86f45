#pragma once

#include "sheets/columns.hpp"

namespace spotplan {

// What the layout says that the sheet holds, or else what its columns show.
SheetKind kind_of(const Table& table, const Layout& layout);

// The fields that this kind of sheet needs and has no column for. With a layout, rows need no id.
std::vector<std::string> missing_fields(const Columns& columns, const Layout& layout);
std::string needs_of(SheetKind kind);  // "a sheet of breaks needs ..."

}  // namespace spotplan

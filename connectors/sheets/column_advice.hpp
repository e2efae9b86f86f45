#pragma once

#include "sheets/columns.hpp"

namespace spotplan {

// Warns of each column that looks like a term of the order and binds nothing. Returns the headings of the others that
// go into `meta` alone.
std::vector<std::string> review_unbound_columns(const Columns& columns, const Row& header, Problems& problems);

}  // namespace spotplan

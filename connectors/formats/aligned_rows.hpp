#pragma once

#include <ostream>
#include <string>
#include <vector>

#include "text/format.hpp"

namespace spotplan {

using Cells = std::vector<std::string>;

// Rows of several cells line up with each other. A row of one cell is a heading.
void write_aligned(std::ostream& out, const std::vector<Cells>& rows);

inline std::string seconds_text(Length length) { return format_seconds(length) + " s"; }

}  // namespace spotplan

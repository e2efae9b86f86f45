#pragma once

#include <string>
#include <string_view>

namespace spotplan {

// The text as a CSV cell: quoted where it must be, and unable to turn into a formula.
std::string text_cell(std::string_view text);

}  // namespace spotplan

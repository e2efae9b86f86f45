#pragma once

#include <string>
#include <string_view>

#include "text/reading.hpp"

namespace spotplan {

// A format says what a cell of digits means: a unit (seconds, ms, minutes, frames, ticks), or the places of a packed
// time, length or date (hhmmss, mmss, hhmmssff, ddmmyy).
bool is_cell_format(std::string_view format);

// The cell as spotplan's readers take it. One that is not a number is left alone. Throws InputError.
std::string unpacked(std::string_view cell, std::string_view format, const Reading& reading);

}  // namespace spotplan

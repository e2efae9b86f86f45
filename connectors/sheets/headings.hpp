#pragma once

#include <string>
#include <string_view>

namespace spotplan {

// Only its letters and digits, in lower case, and without a unit such as (ms).
std::string bare_heading(std::string_view heading);
// That unit, as a layout's `formats` names it, or empty.
std::string_view unit_in(std::string_view heading);
// "House Number" is house_number.
std::string meta_key_for(std::string_view heading);

}  // namespace spotplan

#pragma once

#include <string>

#include "spotplan/quote.hpp"
#include "text/time_zone.hpp"

namespace spotplan {

// A quote for people and for programs. Each ends with a line end.
std::string quote_text(const Quote& quote, const TimeZone& zone);
std::string quote_json(const Quote& quote);

}  // namespace spotplan

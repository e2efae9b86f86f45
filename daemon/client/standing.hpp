#pragma once

#include <string>

#include "state/whereabouts.hpp"
#include "text/time_zone.hpp"

namespace spotplan {

// Where one commercial stands, for people and for programs. Each ends with a line end.
std::string standing_text(const std::string& id, const Whereabouts& where, const TimeZone& zone);
std::string standing_json(const std::string& id, const Whereabouts& where);

}  // namespace spotplan

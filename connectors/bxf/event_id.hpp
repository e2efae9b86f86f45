#pragma once

#include <string>
#include <string_view>

namespace spotplan {

// "urn:uuid:...", always the same for the same name (RFC 9562, version 5).
std::string urn_named(const std::string& name);

// The break is part of the id, so that an old as-run report never matches the make-good that it caused.
std::string event_id(std::string_view commercial, std::string_view break_id);
// An elastic filler may air several times in a break.
std::string fill_event_id(std::string_view filler, std::string_view break_id, int airing);

}  // namespace spotplan

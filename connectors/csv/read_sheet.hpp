#pragma once

#include <functional>
#include <string_view>

#include "document/problems.hpp"
#include "messages/event.hpp"
#include "text/reading.hpp"

namespace spotplan {

// Reads a CSV of breaks or of commercials; its header tells which. Throws SyntaxError if it cannot go on.
void read_sheet(std::string_view text, const Reading& reading, Problems& problems,
                const std::function<void(Event event, int line)>& on_record);

}  // namespace spotplan

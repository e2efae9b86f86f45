#pragma once

#include <functional>
#include <string_view>
#include <vector>

#include "document/problems.hpp"
#include "messages/event.hpp"

namespace spotplan {

// The spots that a BXF as-run message says did not air. It names them only by event id, so they are looked up among
// `latest_spots()`. Throws SyntaxError.
std::vector<Missed> read_as_run(std::string_view xml, const std::function<std::vector<Missed>()>& latest_spots,
                                Problems& problems);

}  // namespace spotplan

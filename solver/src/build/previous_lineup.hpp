#pragma once

#include <optional>

#include "spotplan/instance.hpp"
#include "spotplan/schedule.hpp"

namespace spotplan::search {

// The previous schedule, joined by the commercials that it lacks and that a station's log has a place for.
// Nothing if there are none of those, so that `previous` stands as it is.
std::optional<Lineup> with_logged_places(const Instance& instance, const std::optional<Lineup>& previous);

}  // namespace spotplan::search

#pragma once

#include <string>
#include <vector>

#include "spotplan/instance.hpp"
#include "spotplan/schedule.hpp"

namespace spotplan {

// One sentence for each rule that the schedule breaks and each figure that it misstates; none if it is valid.
// It shares no logic with the search.
std::vector<std::string> check(const Instance& instance, const Schedule& schedule);

}  // namespace spotplan

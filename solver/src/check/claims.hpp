#pragma once

#include <string>
#include <vector>

#include "spotplan/instance.hpp"
#include "spotplan/schedule.hpp"

namespace spotplan::checker {

using Faults = std::vector<std::string>;

// What a schedule says of itself: its figures, bounds and status. Its indices must lie within the instance.
void check_claims(const Instance& instance, const Schedule& schedule, Faults& faults);

}  // namespace spotplan::checker

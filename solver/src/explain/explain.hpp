#pragma once

#include "constraints/constraints.hpp"
#include "spotplan/schedule.hpp"

namespace spotplan::explain {

// As `explain_unplaced`, for a caller that has the instance's constraints already.
void give_reasons(const Instance& instance, const Constraints& constraints, Schedule& schedule);

}  // namespace spotplan::explain

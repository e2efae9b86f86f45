#pragma once

#include "spotplan/instance.hpp"
#include "spotplan/schedule.hpp"

namespace spotplan {

// Gives each entry of `schedule.unplaced` its reason, and a detail that tells an operator what to change.
void explain_unplaced(const Instance& instance, Schedule& schedule);

}  // namespace spotplan

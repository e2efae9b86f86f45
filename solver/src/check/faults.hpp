#pragma once

#include <string>
#include <vector>

#include "spotplan/instance.hpp"
#include "spotplan/schedule.hpp"

namespace spotplan::checker {

using Faults = std::vector<std::string>;

// Each of these needs a schedule whose indices lie within the instance.
void check_breaks(const Instance& instance, const Schedule& schedule, Faults& faults);
void check_hourly_caps(const Instance& instance, const Schedule& schedule, Faults& faults);
void check_claims(const Instance& instance, const Schedule& schedule, Faults& faults);

}  // namespace spotplan::checker

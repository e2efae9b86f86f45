#pragma once

#include <cstdint>

#include "settings/settings.hpp"

namespace spotplan {

// Of the settings that decide what a best schedule is. It is stored with a plan, so it must not change between
// releases for the same settings.
std::int64_t settings_digest(const PlanSettings& settings);

// Whether a rule is in force that release 1 lacks.
bool has_added_rules(const PlanSettings& settings);

}  // namespace spotplan

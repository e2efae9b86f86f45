#pragma once

#include <string>

#include "settings/settings.hpp"

namespace spotplan::running {

// For unplaced commercials that no solve explains. Neither changes as breaks come and go, so each is published once.

std::string why_stranded(const Commercial& commercial, const PlanningSettings& planning);
std::string why_expired(const Commercial& commercial, const PlanningSettings& planning);

}  // namespace spotplan::running

#pragma once

#include <string>

#include "plan/plan.hpp"
#include "settings/settings.hpp"

namespace spotplan {

// A copy of the running plan as of now, from what the daemon has committed. It asks nothing of the daemon.
Plan restored_plan(const Settings& settings, const std::string& name);

}  // namespace spotplan

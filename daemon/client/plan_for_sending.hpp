#pragma once

#include "files/read_files.hpp"
#include "plan/state/entities.hpp"
#include "settings/settings.hpp"

namespace spotplan {

// Reads the stored plan only when it is asked. Both arguments must outlive it.
RunningPlan running_plan(const Settings& settings, const std::string& name);

// Empty if there is no such plan yet. The last log may have been sent a moment ago, so the daemon is first given a
// while to read all events.
PlanState state_after_all_events(const KafkaSettings& kafka, const std::string& plan, Length timeout);

}  // namespace spotplan

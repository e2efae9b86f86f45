#pragma once

#include <optional>
#include <string>

#include "plan/state/entities.hpp"
#include "settings/settings.hpp"

namespace spotplan {

// All that the daemon has committed about a plan, also what no schedule shows. Throws if it has committed nothing.
PlanState read_stored_plan(const KafkaSettings& kafka, const std::string& plan);
// The same, but none if the plan or the state topic is not there yet.
std::optional<PlanState> find_stored_plan(const KafkaSettings& kafka, const std::string& plan);

}  // namespace spotplan

#pragma once

#include <string>
#include <vector>

#include "messages/event.hpp"
#include "plan/state/entities.hpp"
#include "sheets/log.hpp"

namespace spotplan {

struct LogEvents {
  std::vector<Event> events;
  std::vector<std::string> notices;
};

// The events that make the plan agree with the log, on its channels and days. They leave alone what has started, and
// cancel what only the last log had. A day that replaces one, or has a break within `horizon`, is one batch, so that
// no solve sees half of it.
LogEvents events_for_log(std::vector<LogDay> log, const PlanState& state, Time now, Length horizon);

}  // namespace spotplan

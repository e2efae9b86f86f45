#pragma once

#include <optional>

#include "messages/event.hpp"
#include "plan/state/ledger.hpp"
#include "plan/state/limits.hpp"

namespace spotplan::running {

// All of the event's updates, or none.
std::optional<Rejection> take_in(Ledger& ledger, const Event& event, const PlanLimits& limits);

}  // namespace spotplan::running

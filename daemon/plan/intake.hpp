#pragma once

#include <optional>

#include "messages/event.hpp"
#include "plan/ledger.hpp"
#include "plan/limits.hpp"

namespace spotplan::running {

// All of the event's updates, or none.
std::optional<Rejection> take_in(Ledger& ledger, const Event& event, const PlanLimits& limits);

// A break of the same channel that overlaps this one and is next to it in order of start.
const BreakState* overlapping_neighbour(const Ledger& ledger, const BreakState& slot);

}  // namespace spotplan::running

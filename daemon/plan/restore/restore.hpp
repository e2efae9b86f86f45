#pragma once

#include <optional>
#include <string>

#include "plan/publish/published.hpp"

namespace spotplan::running {

struct Restored {
  std::optional<PlanHead> head;  // None for a new plan.
  Published published;
};

// Fills the empty ledger. Throws InputError if the entities contradict each other.
Restored restore(const std::string& plan, PlanState state, const PlanSettings& settings, Ledger& ledger);

}  // namespace spotplan::running

#pragma once

#include <vector>

#include "plan/events/updates.hpp"

namespace spotplan::running {

// Adds the breaks that it starts, ends or takes back to `changed`.
Outcome follow_cue(Ledger& ledger, const Cue& cue, std::vector<const BreakState*>& changed);

}  // namespace spotplan::running

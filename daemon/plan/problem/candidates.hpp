#pragma once

#include <functional>

#include "plan/state/ledger.hpp"

namespace spotplan::running {

// Returns true to end the search.
using BreakVisitor = std::function<bool(const BreakState&)>;

// Visits the open and later breaks that touch the span and could take the commercial. It goes back from its due time,
// and then on from there, one channel after the other. On each channel it gives up after `most_steps` in either
// direction. Returns the number of breaks that it looked at.
std::size_t visit_candidates(const Ledger& ledger, const Commercial& commercial, TimeSpan span,
                             const BreakVisitor& visit, std::size_t most_steps = SIZE_MAX);

}  // namespace spotplan::running

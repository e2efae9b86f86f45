#pragma once

#include "plan/solve/horizon_problem.hpp"

namespace spotplan::running {

// Time that a cue adds to a locked break gets one solve. The whole break is in that solve, with its locked spots pinned
// to their times, so that the solver keeps every rule between them and the new ones.

void pin_locked_spots(const Ledger& ledger, HorizonProblem& problem, Instance& instance);

// Locks what the solve has put into the added time of these breaks.
void lock_added_spots(Ledger& ledger, const HorizonProblem& problem, const Schedule& schedule);

}  // namespace spotplan::running

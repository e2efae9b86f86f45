#pragma once

#include "plan/solve/horizon_problem.hpp"

namespace spotplan::running {

// Gives the commercials of the open breaks their spots of this schedule, and takes every other open spot away.
void record_spots(Ledger& ledger, const HorizonProblem& problem, const Schedule& schedule);

// Whether recording it would send the look-ahead in search of a place for a commercial.
bool leaves_one_to_look_ahead(const Ledger& ledger, const HorizonProblem& problem, const Schedule& schedule);

// Records it as proposals alone, so that the look-ahead can improve on it before anything is published.
void propose_spots(Ledger& ledger, const HorizonProblem& problem, const Schedule& schedule);

}  // namespace spotplan::running

#pragma once

#include <optional>

#include "messages/schedule_view.hpp"
#include "plan/solve/horizon_problem.hpp"

namespace spotplan::running {

// A solve of some channels says nothing about the whole horizon by itself. These supply the proof.

// Sets the lateness of the problem's other channels, and what is proven about it.
void bound_other_channels(const Ledger& ledger, const Horizon& horizon, const ScheduleSummary& published,
                          HorizonProblem& problem);

// The status, figures and bounds of the whole horizon with this result, which must not be recorded yet.
// Nothing if it is of some channels only, and a solve of all might do better.
std::optional<ScheduleSummary> whole_figures(const Ledger& ledger, const HorizonProblem& problem,
                                             const Instance& instance, const TimedSchedule& result);

}  // namespace spotplan::running

#pragma once

#include <optional>

#include "messages/schedule_view.hpp"
#include "plan/solve/horizon_problem.hpp"

namespace spotplan::running {

// As `pose_horizon`, but only for the channels that have changed since `published`, while the others keep their spots.
// Nothing if those are over half of the horizon, or if no result for them could settle the whole.
std::optional<HorizonProblem> pose_touched_channels(Ledger& ledger, const Horizon& horizon,
                                                    const ScheduleSummary& published, SolveJob& job);

}  // namespace spotplan::running

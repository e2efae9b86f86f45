#pragma once

#include <vector>

#include "plan/problem/horizon.hpp"
#include "plan/problem/solve_job.hpp"

namespace spotplan::running {

// Who takes part in a solve of the horizon, and who does not. It holds while the plan's generation does.
struct HorizonProblem {
  std::vector<const BreakState*> breaks;  // As in the instance.
  // As in the instance: in order of id, and then the locked spots of breaks to which a cue has added time.
  std::vector<const CommercialState*> commercials;
  // In order of id. No known break could take them, and no open one comes near.
  std::vector<const CommercialState*> without_break;
};

// Fills the job's instance and previous lineup. The changes must have been noted.
HorizonProblem pose_horizon(Ledger& ledger, const Horizon& horizon, SolveJob& job);

// A schedule of an earlier job, as a lineup for this instance.
Lineup lineup_for(const Instance& instance, const Instance& earlier, const Schedule& schedule);

}  // namespace spotplan::running

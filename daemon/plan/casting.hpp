#pragma once

#include <vector>

#include "plan/horizon.hpp"
#include "plan/solve_job.hpp"

namespace spotplan::running {

// Who takes part in a solve, and who does not. It holds while the plan's generation does.
struct Cast {
  std::vector<const BreakState*> breaks;            // As in the instance.
  std::vector<const CommercialState*> commercials;  // As in the instance, which is in order of id.
  std::vector<const CommercialState*>
      stranded;              // In order of id. No known break could take them, and no open one comes near.
  std::int64_t waiting = 0;  // In the instance or not.
};

// Fills the job's instance and previous lineup. The ledger must be sorted.
Cast cast_job(Ledger& ledger, const Horizon& horizon, SolveJob& job);

// A schedule of an earlier job, as a lineup for this instance.
Lineup lineup_for(const Instance& instance, const Instance& earlier, const Schedule& schedule);

// Gives the commercials of the open breaks their spots of this schedule, and takes every other open spot away.
void record_spots(Ledger& ledger, const Cast& cast, const Schedule& schedule);

}  // namespace spotplan::running

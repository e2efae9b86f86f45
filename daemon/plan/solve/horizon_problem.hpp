#pragma once

#include <optional>
#include <vector>

#include "messages/schedule_view.hpp"
#include "plan/problem/horizon.hpp"
#include "plan/problem/solve_job.hpp"

namespace spotplan::running {

struct LatenessProof {
  std::optional<Length> lateness;  // The largest of some spots.
  std::optional<Length> bound;
  BottleneckView bottleneck;
};

// The channels of the horizon that a solve leaves as they are.
struct OtherChannels {
  std::vector<const BreakState*> breaks;
  std::vector<const CommercialState*> counted;  // Those of their spots that do not wait.
  bool are_independent = false;                 // No commercial that counts could air both there and in the solve.
  LatenessProof proof;
};

// Who takes part in a solve of the horizon, and who does not. It holds while the plan's generation does.
struct HorizonProblem {
  std::vector<const BreakState*> breaks;  // As in the instance.
  // As in the instance: in order of id, and then the locked spots of breaks to which a cue has added time.
  std::vector<const CommercialState*> commercials;
  // In order of id. No known break could take them, and no open one comes near.
  std::vector<const CommercialState*> without_break;
  Unordered<CommercialState> held_by_partners;  // They would wait, but a linked partner does not.
  std::optional<OtherChannels> others;
};

// Fills the job's instance and previous lineup. The changes must have been noted.
HorizonProblem pose_horizon(Ledger& ledger, const Horizon& horizon, SolveJob& job);

// Its steps. The first takes only those that do not wait.
HorizonProblem counted_in(const Ledger& ledger, const Horizon& horizon);
// Partners take part together. They wait only if all do; otherwise those with room stay there, as fixed spots.
void add_partners(const Ledger& ledger, HorizonProblem& problem);
void fill_job(const Ledger& ledger, HorizonProblem& problem, SolveJob& job);

// A schedule of an earlier job, as a lineup for this instance.
Lineup lineup_for(const Instance& instance, const Instance& earlier, const Schedule& schedule);

}  // namespace spotplan::running

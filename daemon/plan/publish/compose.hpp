#pragma once

#include "messages/schedule_view.hpp"
#include "plan/solve/horizon_problem.hpp"

namespace spotplan::running {

// The whole schedule, once the result's spots are recorded: locked and open breaks, and all who are unplaced, in order
// of id. The newly expired are among them, and count as listed from now on. Its changes are left empty.
ScheduleView compose(Ledger& ledger, const HorizonProblem& problem, const Instance& instance, const Schedule& schedule,
                     ScheduleSummary figures);

}  // namespace spotplan::running

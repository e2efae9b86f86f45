#pragma once

#include <chrono>
#include <functional>

#include "plan/plan.hpp"

namespace spotplan {

// How the service solves. Tests put in a solver that hangs or throws.
struct SolverHooks {
  std::function<TimedSchedule(const SolveJob&, const SolveTiming&)> solve = &SolveJob::run;
  // A solve that goes on this long after it should have stopped is taken to hang.
  std::chrono::milliseconds grace = std::chrono::seconds{10};
};

}  // namespace spotplan

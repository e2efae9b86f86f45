#pragma once

#include <cstdint>
#include <memory>
#include <optional>

#include "solving/timed_solve.hpp"
#include "spotplan/solve.hpp"

namespace spotplan {

// One solve: of a plan's horizon, or of a part of what lies beyond. It shares nothing that can change with the plan
// but `memory`, so any thread may run it.
struct SolveJob {
  Instance instance;
  std::optional<Lineup> previous;
  std::optional<Length> lateness_goal;
  bool spread = false;
  int threads = 1;
  Length time_limit{};  // What the plan means it to have.
  std::shared_ptr<Memory> memory;
  std::uint64_t generation = 0;  // Of the plan, when the job was made.

  [[nodiscard]] bool warm() const { return previous.has_value(); }
  [[nodiscard]] TimedSchedule run(const SolveTiming& timing) const {
    return timed_solve(
        instance,
        {.previous = previous, .lateness_goal = lateness_goal, .memory = memory, .spread = spread, .threads = threads},
        timing);
  }
};

}  // namespace spotplan

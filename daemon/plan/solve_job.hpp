#pragma once

#include <cstdint>
#include <memory>
#include <optional>

#include "solving/timed_solve.hpp"
#include "spotplan/solve.hpp"

namespace spotplan {

// One solve of a plan's horizon. It shares nothing with the plan but `memory`, so any thread may run it.
struct SolveJob {
  Instance instance;
  std::optional<Lineup> previous;
  std::optional<Length> lateness_goal;
  std::shared_ptr<Memory> memory;
  std::uint64_t generation = 0;  // Of the plan, when the job was made.

  [[nodiscard]] bool warm() const { return previous.has_value(); }
  [[nodiscard]] TimedSchedule run(const SolveTiming& timing) const {
    return timed_solve(instance, {.previous = previous, .lateness_goal = lateness_goal, .memory = memory}, timing);
  }
};

}  // namespace spotplan

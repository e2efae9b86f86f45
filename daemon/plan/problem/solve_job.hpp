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
  Length time_limit{};            // What the plan means it to have.
  std::optional<int> most_polls;  // It also ends after this many steps, which unlike a time repeats.
  std::shared_ptr<Memory> memory;
  bool is_of_some_channels = false;  // Of the horizon, whose other channels keep their spots.
  std::uint64_t generation = 0;      // Of the plan, when the job was made.

  [[nodiscard]] bool warm() const { return previous.has_value(); }
  [[nodiscard]] TimedSchedule run(SolveTiming timing) const {
    if (most_polls) {
      timing.interrupted = [left = *most_polls, interrupted = std::move(timing.interrupted)]() mutable {
        return --left < 0 || (interrupted && interrupted());
      };
    }
    return timed_solve(
        instance,
        {.previous = previous, .lateness_goal = lateness_goal, .memory = memory, .spread = spread, .threads = threads},
        timing);
  }
};

}  // namespace spotplan

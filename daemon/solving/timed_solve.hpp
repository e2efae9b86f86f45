#pragma once

#include <chrono>
#include <functional>

#include "spotplan/solve.hpp"

namespace spotplan {

enum class Method { standard, paper };

struct TimedSchedule {
  Schedule schedule;
  std::chrono::microseconds solve_time{};
};

struct SolveTiming {
  Length time_limit{};
  Length report_every{};  // `on_report` hears of the best so far after this long, and this often while it improves.
  std::function<void(const TimedSchedule&)> on_report;
  std::function<bool()> interrupted;  // Asked many times a millisecond.
};

// Runs the solver against the clock. It sets `options.poll` and `options.on_report` itself.
TimedSchedule timed_solve(const Instance& instance, SolveOptions options, const SolveTiming& timing,
                          Method method = Method::standard);

}  // namespace spotplan

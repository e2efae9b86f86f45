#include "solving/timed_solve.hpp"

#include "spotplan/paper.hpp"

namespace spotplan {

TimedSchedule timed_solve(const Instance& instance, SolveOptions options, const SolveTiming& timing, Method method) {
  using Clock = std::chrono::steady_clock;
  const auto started = Clock::now();
  const auto elapsed = [started] { return std::chrono::ceil<std::chrono::microseconds>(Clock::now() - started); };

  // Asked a little early: polishing and checking the schedule take time too.
  std::chrono::microseconds next_report = std::chrono::microseconds{timing.report_every} * 3 / 4;
  options.poll = [&] {
    const auto now = elapsed();
    if (now >= timing.time_limit || (timing.interrupted && timing.interrupted())) return Signal::stop;
    if (!timing.on_report || now < next_report) return Signal::go_on;
    next_report = now + timing.report_every;
    return Signal::report;
  };
  options.on_report = [&](const Schedule& best) { timing.on_report({best, elapsed()}); };

  Schedule schedule = method == Method::paper ? solve_by_paper(instance, options) : solve(instance, options);
  return {std::move(schedule), elapsed()};
}

}  // namespace spotplan

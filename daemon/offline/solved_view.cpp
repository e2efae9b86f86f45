#include "offline/solved_view.hpp"

#include "messages/add_fill.hpp"
#include "offline/progress.hpp"
#include "spotplan/paper.hpp"
#include "text/words.hpp"

namespace spotplan {
namespace {

TimedSchedule solve_loaded(const LoadedInstance& loaded, SolveRequest request) {
  const SolverSettings& solver = loaded.plan.solver;
  SolveOptions options{.previous = std::move(request.previous),
                       .lateness_goal = solver.lateness_goal,
                       .spread = solver.spread,
                       .threads = solver.threads};
  SolveProgress progress{request.time_limit};
  try {
    return timed_solve(loaded.instance, std::move(options), progress.timing(), request.method);
  } catch (const OutsidePaper& error) {
    throw InputError(printable(error.what()));
  }
}

}  // namespace

Length time_limit_from(const std::string& flag, const PlanSettings& plan) {
  return flag.empty() ? plan.solver.time_limit : length_flag("--time-limit", flag);
}

ScheduleView solved_view(const LoadedInstance& loaded, SolveRequest request) {
  if (loaded.instance.breaks.empty()) warn("there are no breaks");
  if (loaded.instance.commercials.empty()) warn("there are no commercials");
  const auto [schedule, solve_time] = solve_loaded(loaded, std::move(request));
  if (SolveProgress::was_interrupted()) warn("interrupted; this is the best schedule so far");
  ScheduleView view = view_of(loaded.instance, schedule, solve_time);
  const std::optional<FrameRate>& rate = loaded.options.reading.frame_rate;
  add_fill(view, loaded.instance, rate ? nearest_length(1, *rate) : Length{});
  return view;
}

Reports reports_of(const LoadedInstance& loaded, const ScheduleView& view) {
  Reading reading = loaded.options.reading;
  if (reading.day_start == Length{}) reading.day_start = loaded.plan.planning.day_start;
  return {delivery_of(loaded.instance, view), avails_of(view, loaded.instance.rules, reading), reading.day_start};
}

}  // namespace spotplan

#include "service/planning/driven_look_ahead.hpp"

namespace spotplan {

void DrivenLookAhead::step(Plan& plan, bool horizon_is_busy) {
  constexpr Length most_delay{100};
  failures_.repeat_alarm();
  if (horizon_is_busy && (solve_ || plan.needs_look_ahead())) {
    if (!giving_way_since_) giving_way_since_ = SteadyClock::now();
    if (SteadyClock::now() < *giving_way_since_ + most_delay) return;
  }
  giving_way_since_.reset();
  try {
    collect(plan);
    if (solve_ || failures_.must_wait() || !plan.needs_look_ahead()) return;
    failures_.note_attempt();
    std::shared_ptr<const SolveJob> job = plan.begin_look_ahead(context_.now());
    const SolverSettings limits{.publish_after = {}, .time_limit = job->time_limit};
    solve_ = std::make_unique<SolveRun>(context_, std::move(job), limits, wake_, Progress::final);
  } catch (const std::exception& error) {
    failures_.note_failure(std::string{"beyond the horizon, "} + error.what());
  }
}

void DrivenLookAhead::collect(Plan& plan) {
  if (!solve_) return;
  if (solve_->hangs()) return failures_.note_hang(std::exchange(solve_, nullptr)->write_off());
  const std::optional<SolveRun::Result> result = solve_->take_result();
  if (!result) return;
  const std::unique_ptr<SolveRun> ended = std::move(solve_);
  if (result->failure) throw std::runtime_error{*result->failure};
  plan.accept_look_ahead(ended->job(), result->schedule.schedule, context_.now());
  failures_.note_success();
}

}  // namespace spotplan

#include "service/planning/driven_plan.hpp"

#include <future>
#include <thread>

namespace spotplan {

std::optional<Rejection> DrivenPlan::apply(const Event& event) {
  std::optional<Rejection> rejection = plan_.apply(event, context_.now());
  if (!rejection && !first_event_ && plan_.needs_solve()) first_event_ = SteadyClock::now();
  if (!rejection) failures_.note_event(event);
  if (!rejection) look_ahead_.failures().note_event(event);
  return rejection;
}

void DrivenPlan::follow_settings() {
  guarded([&] {
    const PlanSettings& settings = context_.settings.for_plan(plan_.name());
    if (settings != plan_.settings()) {
      failures_.note_new_settings();
      look_ahead_.failures().note_new_settings();
      plan_.configure(settings, context_.now());
    }
    plan_.advance(context_.now());
  });
}

void DrivenPlan::keep_time() {
  if (const auto wake = next_wake(); wake && *wake <= context_.now()) guarded([&] { plan_.advance(context_.now()); });
  hurry_outdated_solve();
  watch_for_hang();
  failures_.repeat_alarm();
}

void DrivenPlan::all_read(Time until) {
  guarded([&] { plan_.all_read(until); });
}

// A solve that hangs is kept until the plan has changed and may be tried again: it could still end with a schedule.
void DrivenPlan::watch_for_hang() {
  if (!solve_ || !solve_->hangs()) return;
  if (!std::exchange(solve_hangs_, true)) failures_.note_hang(solve_->write_off());
  if (failures_.must_wait() || !plan_.outdated(solve_->job())) return;
  solve_.reset();
  plan_.abandon_solve();
}

// The plan drops the first outdated result, so that solve can stop at once. It repairs and publishes the second.
void DrivenPlan::hurry_outdated_solve() {
  if (!solve_ || !plan_.outdated(solve_->job())) return;
  solve_->stop_after(last_was_outdated_ ? plan_.settings().solver.publish_after : Length{0});
}

void DrivenPlan::start_solve() {
  if (!wants_solve()) return;
  failures_.note_attempt();
  solve_hangs_ = false;
  guarded([&] {
    solve_ = std::make_unique<SolveRun>(context_, plan_.begin_solve(context_.now()), plan_.settings().solver, wake_);
  });
}

void DrivenPlan::collect(Batch& batch) {
  take_result(batch);
  if (!failures_.must_wait()) look_ahead_.step(plan_, in_batch_ || plan_.needs_solve());
}

void DrivenPlan::take_result(Batch& batch) {
  if (!solve_ || in_batch_) return;
  const std::optional<SolveRun::Result> result = solve_->take_result();
  if (!result) return;
  const std::unique_ptr<SolveRun> ended = result->progress == Progress::final ? std::move(solve_) : nullptr;
  guarded([&] { accept(ended ? *ended : *solve_, *result, batch); });
}

void DrivenPlan::accept(const SolveRun& solve, const SolveRun::Result& result, Batch& batch) {
  if (result.failure) {
    plan_.abandon_solve();
    throw std::runtime_error{*result.failure};
  }
  const bool outdated = plan_.outdated(solve.job());
  if (result.progress == Progress::interim && outdated) return;  // Its final result is on the way.
  const auto repair = [this](const auto& job, const SolveTiming& timing) { return run_repair(job, timing); };
  std::optional<Revision> revision =
      plan_.accept(solve.job(), result.schedule, result.progress, context_.now(), repair);
  if (result.progress == Progress::final) {
    context_.metrics.observe_solve(result.schedule.solve_time, solve.job().warm());
    failures_.note_success();
    last_was_outdated_ = outdated && !last_was_outdated_;
  }
  if (revision) {
    batch.revisions.push_back({std::move(*revision), SteadyClock::now(), first_event_});
    in_batch_ = true;
  }
  if (in_batch_ || !plan_.needs_solve()) first_event_.reset();
}

// A repair is brief, and the loop waits for it. It has a thread of its own all the same, in case it hangs.
TimedSchedule DrivenPlan::run_repair(const std::shared_ptr<const SolveJob>& job, const SolveTiming& timing) {
  std::packaged_task<TimedSchedule()> task{
      [job, timing, solve = context_.solver.solve] { return solve(*job, timing); }};
  std::future<TimedSchedule> result = task.get_future();
  std::thread thread{std::move(task)};
  if (result.wait_for(std::min<Length>(timing.time_limit, stall_time / 4) + context_.solver.grace) ==
      std::future_status::timeout) {
    thread.detach();
    failures_.note_hang(job);
    throw std::runtime_error{"the repair of a schedule does not end"};
  }
  thread.join();
  try {
    return result.get();
  } catch (const std::exception&) {
    throw;
  } catch (...) {
    throw std::runtime_error{"the solver threw an exception of an unknown type"};
  }
}

void DrivenPlan::hand_over(Batch& batch) {
  in_batch_ = false;
  if (plan_.has_changes()) batch.state.push_back({plan_.name(), plan_.take_changes()});
}

std::optional<SteadyClock::time_point> DrivenPlan::solving_since() const {
  return solve_ && !solve_hangs_ ? std::optional{solve_->given()} : std::nullopt;
}

void DrivenPlan::guarded(const Task& step) {
  try {
    step();
  } catch (const std::exception& error) {
    failures_.note_failure(error.what());
  }
}

}  // namespace spotplan

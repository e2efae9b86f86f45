#pragma once

#include <memory>
#include <optional>

#include "plan/plan.hpp"
#include "service/output/batch.hpp"
#include "service/planning/driven_look_ahead.hpp"
#include "service/planning/solve_failures.hpp"
#include "service/planning/solve_run.hpp"
#include "service/runtime/context.hpp"

namespace spotplan {

// A plan with its clock and its solves. If those throw or hang, this plan keeps its last schedule and the others go on.
class DrivenPlan {
 public:
  DrivenPlan(ServiceContext& context, Plan plan, Task wake)
      : context_{context}, plan_{std::move(plan)}, wake_{std::move(wake)} {}

  std::optional<Rejection> apply(const Event& event);
  void follow_settings();  // And the clock, wherever it has gone.
  void keep_time();
  void all_read(Time until);     // Every event up to then has been applied.
  void start_solve();            // If there is need.
  void collect(Batch& batch);    // The revision that its solve has found, if any.
  void hand_over(Batch& batch);  // Its state changes, as the batch goes to be committed.

  [[nodiscard]] const Plan& plan() const { return plan_; }
  [[nodiscard]] bool wants_solve() const {
    return !solve_ && !in_batch_ && !failures_.must_wait() && plan_.needs_solve();
  }
  [[nodiscard]] std::optional<SteadyClock::time_point> solving_since() const;
  [[nodiscard]] std::optional<Time> next_wake() const {
    return failures_.must_wait() ? std::nullopt : plan_.next_wake();
  }
  [[nodiscard]] bool set_aside() const { return failures_.set_aside(); }

 private:
  void guarded(const Task& step);
  void hurry_outdated_solve();
  void watch_for_hang();
  void take_result(Batch& batch);
  TimedSchedule run_repair(const std::shared_ptr<const SolveJob>& job, const SolveTiming& timing);
  void accept(const SolveRun& solve, const SolveRun::Result& result, Batch& batch);

  ServiceContext& context_;
  Plan plan_;
  Task wake_;
  std::unique_ptr<SolveRun> solve_;
  bool last_was_outdated_ = false;
  bool in_batch_ = false;
  std::optional<SteadyClock::time_point> first_event_;
  SolveFailures failures_{context_, plan_.name()};
  bool solve_hangs_ = false;
  DrivenLookAhead look_ahead_{context_, plan_.name(), wake_};
};

}  // namespace spotplan

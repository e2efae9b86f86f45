#pragma once

#include <memory>
#include <optional>

#include "plan/plan.hpp"
#include "service/output/batch.hpp"
#include "service/planning/solve_run.hpp"
#include "service/runtime/context.hpp"

namespace spotplan {

// A plan with its clock and its solves. A fault in those raises an alarm and rests this plan; the others go on.
class DrivenPlan {
 public:
  DrivenPlan(ServiceContext& context, Plan plan, Task wake)
      : context_{context}, plan_{std::move(plan)}, wake_{std::move(wake)} {}

  std::optional<Rejection> apply(const Event& event);
  void follow_settings();  // And the clock, wherever it has gone.
  void keep_time();
  void start_solve();            // If there is need.
  void collect(Batch& batch);    // The revision that its solve has found, if any.
  void hand_over(Batch& batch);  // Its state changes, as the batch goes to be committed.

  [[nodiscard]] const Plan& plan() const { return plan_; }
  [[nodiscard]] bool wants_solve() const { return !solve_ && !in_batch_ && !resting() && plan_.needs_solve(); }
  [[nodiscard]] std::optional<SteadyClock::time_point> solving_since() const;
  [[nodiscard]] std::optional<Time> next_wake() const { return resting() ? std::nullopt : plan_.next_wake(); }
  [[nodiscard]] bool stalled() const { return solve_ && solve_->overrun() > stall_time; }

 private:
  [[nodiscard]] bool resting() const { return rests_until_ && SteadyClock::now() < *rests_until_; }
  void guarded(const Task& step);
  void hurry_outdated_solve();
  void accept(const SolveRun& solve, const SolveRun::Result& result, Batch& batch);

  ServiceContext& context_;
  Plan plan_;
  Task wake_;
  std::unique_ptr<SolveRun> solve_;
  bool last_was_outdated_ = false;
  bool in_batch_ = false;
  std::optional<SteadyClock::time_point> first_event_;
  std::optional<SteadyClock::time_point> rests_until_;
};

}  // namespace spotplan

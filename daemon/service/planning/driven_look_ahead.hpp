#pragma once

#include <memory>
#include <optional>

#include "plan/plan.hpp"
#include "service/planning/solve_failures.hpp"
#include "service/planning/solve_run.hpp"

namespace spotplan {

// Runs a plan's look-ahead on the pool, one part after the other. If that throws or hangs, the horizon goes on.
class DrivenLookAhead {
 public:
  DrivenLookAhead(ServiceContext& context, const std::string& plan, Task wake)
      : context_{context}, wake_{std::move(wake)}, failures_{context, plan} {}

  // Takes a result, and begins the next part. Both take the loop's time, so they give way for a while to a horizon
  // that has yet to be answered.
  void step(Plan& plan, bool horizon_is_busy);

  SolveFailures& failures() { return failures_; }

 private:
  void collect(Plan& plan);

  ServiceContext& context_;
  Task wake_;
  SolveFailures failures_;
  std::unique_ptr<SolveRun> solve_;
  std::optional<SteadyClock::time_point> giving_way_since_;
};

}  // namespace spotplan

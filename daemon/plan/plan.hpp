#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "messages/event.hpp"
#include "plan/problem/solve_job.hpp"
#include "plan/publish/overview.hpp"
#include "plan/publish/revision.hpp"
#include "plan/state/entities.hpp"
#include "plan/state/limits.hpp"
#include "settings/settings.hpp"
#include "spotplan/rules.hpp"

namespace spotplan {

enum class Progress { interim, final };
enum class Extent { touched_channels, whole_horizon };

// Runs a job to its end. The job and the timing refer to nothing else, so a solve that hangs may be left with them.
using RunJob = std::function<TimedSchedule(const std::shared_ptr<const SolveJob>&, const SolveTiming&)>;

// A running plan: events and time in, schedules and state changes out. It has no I/O, clock or thread, and the same
// calls give the same results.
class Plan {
 public:
  // Restoring moves nothing and publishes nothing. Throws InputError if the entities contradict each other.
  Plan(std::string name, PlanSettings settings, PlanState state = {}, PlanLimits limits = {});
  Plan(Plan&&) noexcept;
  Plan& operator=(Plan&&) noexcept;
  ~Plan();

  // A rejected event changes nothing. Time passes all the same, as in every call that is given `now`.
  std::optional<Rejection> apply(const Event& event, Time now);
  // When the clock steps back by up to `horizon`, the plan's time stands still until it has caught up. A longer step
  // is followed. Either way, what is locked stays locked and what has aired stays aired.
  void advance(Time now);
  [[nodiscard]] std::optional<Time> next_wake() const;  // When `advance` next has something to do.
  // Every event up to this time has been applied, so a floating break whose span was over by then gets no cue.
  void all_read(Time until);
  void configure(PlanSettings settings, Time now);

  // True until a final result that knew of every change has been accepted.
  [[nodiscard]] bool needs_solve() const;
  // Run one job at a time: they share the plan's Memory. Where it can, a job has only the channels that have changed.
  // If its result does not settle the whole horizon, nothing is published and the next job has them all.
  std::shared_ptr<const SolveJob> begin_solve(Time now, Extent extent = Extent::touched_channels);
  [[nodiscard]] bool outdated(const SolveJob& job) const;
  // Nothing when the schedule stays as published, or when the result is outdated. The second outdated result in a row
  // is repaired instead, by a brief solve of the plan as it is now, so a revision always reflects every event applied.
  std::optional<Revision> accept(const SolveJob& job, const TimedSchedule& result, Progress progress, Time now,
                                 const RunJob& run_repair = {});
  // For a job that threw or hangs, and so may have left the Memory half changed.
  void abandon_solve();

  // Room beyond the horizon comes from solves of their own, one part of the plan at a time. They may run beside the
  // horizon's. Run one at a time; a job that is begun replaces the one before it.
  [[nodiscard]] bool needs_look_ahead() const;
  std::shared_ptr<const SolveJob> begin_look_ahead(Time now);
  // It publishes nothing. If it changes the schedule, the plan then needs a solve.
  void accept_look_ahead(const SolveJob& job, const Schedule& result, Time now);

  // Does all that is due on this thread, with every event up to `now` read: it looks ahead, and solves the horizon.
  std::optional<Revision> settle(Time now);

  [[nodiscard]] bool has_changes() const;
  // Since they were last taken. Laid over all earlier ones they restore this very plan, whenever they are taken.
  std::vector<StateChange> take_changes();

  [[nodiscard]] const std::string& name() const;
  [[nodiscard]] const PlanSettings& settings() const;
  [[nodiscard]] Time now() const;
  // The latest revision. Before the first it is empty and has the number 0.
  [[nodiscard]] std::shared_ptr<const ScheduleView> schedule() const;

  // The breaks that start in the span, as far as they are remembered: what aired, what is locked and placed, and
  // reserved room as provisional breaks. The summary is that of the latest revision. It lists as unplaced those
  // without a spot or reserved room that could air in the span.
  [[nodiscard]] ScheduleView view_of(TimeSpan span) const;
  [[nodiscard]] std::vector<OrderCounts> order_counts() const;  // In order of id.
  [[nodiscard]] WholePlan whole() const;

 private:
  class Parts;
  std::unique_ptr<Parts> parts_;
};

}  // namespace spotplan

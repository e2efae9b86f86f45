#include "plan/plan.hpp"

#include "plan/clock/locking.hpp"
#include "plan/clock/passing_time.hpp"
#include "plan/events/intake.hpp"
#include "plan/orders/airings.hpp"
#include "plan/publish/compose.hpp"
#include "plan/reserve/changes.hpp"
#include "plan/reserve/look_ahead.hpp"
#include "plan/restore/restore.hpp"
#include "plan/solve/recording.hpp"
#include "plan/solve/touched_channels.hpp"
#include "plan/solve/whole_figures.hpp"
#include "settings/digest.hpp"

namespace spotplan {

using running::Cause;

class Plan::Parts {
 public:
  using Outcome = std::tuple<std::uint64_t, Status, Weight, std::optional<Length>>;

  struct Repairs {
    bool brief = false;
    RunJob run;
  };

  Parts(std::string plan_name, PlanSettings plan_settings, PlanState state, PlanLimits plan_limits)
      : name(std::move(plan_name)),
        settings(std::move(plan_settings)),
        limits(plan_limits),
        stored(running::restore(name, std::move(state), settings, ledger)),
        digest(stored.head ? stored.head->settings : settings_digest(settings)) {
    if (stored.head && stored.head->unsettled) ledger.causes.add(Cause::restart);
    notice_settings();
  }

  void notice_settings() {
    if (std::exchange(digest, settings_digest(settings)) == digest) return;
    running::follow_time_zone(ledger);
    for (const BreakState* slot : running::copy_of(ledger.breaks.index().later)) ledger.mark_changed(*slot);
    ledger.mark_open_breaks_for_fill();
    ledger.meanwhile.reset();
    ledger.room_freed = !ledger.breaks.index().later.empty();
    ledger.causes.add(Cause::settings);
  }

  [[nodiscard]] std::uint64_t generation() const { return ledger.causes.generation(); }
  [[nodiscard]] PlanHead head() const {
    const bool rules_bind = has_added_rules(settings) && ledger.commercials.index().reach() != Reach{};
    return {.now = ledger.now,
            .unsettled = settled_at != generation(),
            .settings = digest,
            .room_freed = ledger.room_freed,
            .room_unpublished = ledger.room_unpublished,
            .needs_format_2 = rules_bind || settings.solver.spread};
  }

  [[nodiscard]] std::size_t change_count() const {
    return ledger.commercials.change_count() + ledger.breaks.change_count() + ledger.orders.change_count() +
           ledger.fillers.change_count() + stored.published.change_count();
  }

  void note_changes() {
    running::note_changes(ledger, running::Horizon{ledger});
    running::catch_up(ledger);  // A past break is not forgotten until its change is noted.
  }

  SolveJob prepare(Extent extent = Extent::touched_channels) {
    note_changes();
    SolveJob job{.lateness_goal = settings.solver.lateness_goal,
                 .spread = settings.solver.spread,
                 .threads = settings.solver.threads,
                 .time_limit = settings.solver.time_limit,
                 .generation = generation()};
    const running::Horizon horizon{ledger};
    std::optional<running::HorizonProblem> touched;
    if (extent == Extent::touched_channels && horizon.breaks().size() > limits.breaks_solved_whole) {
      touched = running::pose_touched_channels(ledger, horizon, stored.published.schedule()->summary, job);
    }
    problem = touched ? std::move(*touched) : running::pose_horizon(ledger, horizon, job);
    return job;
  }

  // The memory is of the last whole solve, and a solve of some channels would only overwrite it.
  SolveJob prepare_with_memory(Extent extent = Extent::touched_channels) {
    SolveJob job = prepare(extent);
    if (!job.is_of_some_channels) job.memory = memory;
    return job;
  }

  // Nothing if the result is of some channels, and does not settle the horizon. The next job then has them all.
  std::optional<ScheduleSummary> figures_of(const SolveJob& job, const TimedSchedule& result) {
    std::optional<ScheduleSummary> figures = running::whole_figures(ledger, problem, job.instance, result);
    if (!figures) ledger.touch_everything();
    return figures;
  }

  void look_ahead_while(bool (*is_wanted)(const running::Ledger&)) {
    for (note_changes(); is_wanted(ledger); note_changes()) {
      const running::LookAhead look = running::begin_look_ahead(ledger);
      running::finish_look_ahead(ledger, look, look.job->run({.time_limit = look.job->time_limit}).schedule);
    }
  }

  // The horizon and the look-ahead take turns, as they do in the daemon, but only the last turn is published.
  std::optional<Revision> settle() {
    constexpr int most_turns = 4;
    look_ahead_while(running::wants_room_on_time);
    for (int turn = 1;;) {
      if (!head().unsettled) look_ahead_while(running::wants_look_ahead);
      if (!head().unsettled) return std::nullopt;
      const SolveJob job = prepare_with_memory();
      const TimedSchedule result = job.run({.time_limit = job.time_limit});
      std::optional<ScheduleSummary> figures = figures_of(job, result);
      if (!figures) continue;
      const bool is_last = turn++ == most_turns || !ledger.breaks.index().with_added_time.empty();
      if (is_last ||
          !(running::wants_look_ahead(ledger) || running::leaves_one_to_look_ahead(ledger, problem, result.schedule))) {
        return publish(job, result, std::move(*figures), Progress::final, {});
      }
      running::propose_spots(ledger, problem, result.schedule);
      look_ahead_while(running::wants_look_ahead);
    }
  }

  // While a search goes on, a tighter bound or another tie is not worth a revision.
  [[nodiscard]] bool is_no_better(const Schedule& schedule) const { return last_published == outcome_of(schedule); }
  [[nodiscard]] Outcome outcome_of(const Schedule& schedule) const {
    return {generation(), schedule.status, schedule.unplaced_weight, schedule.max_lateness};
  }

  // Solves the plan as it is now, starting from an earlier job's result. A brief solve ends after a number of steps
  // rather than a time, so that it repeats.
  std::optional<Revision> repair(const SolveJob& earlier, const TimedSchedule& found, const Repairs& repairs) {
    constexpr int brief_polls = 50;
    const auto job = std::make_shared<SolveJob>(prepare());
    if (!earlier.is_of_some_channels)
      job->previous = running::lineup_for(job->instance, earlier.instance, found.schedule);
    const auto polls = std::make_shared<int>(0);
    SolveTiming timing{.time_limit = job->time_limit};
    if (repairs.brief) timing.interrupted = [polls] { return ++*polls > brief_polls; };
    TimedSchedule result = repairs.run ? repairs.run(job, timing) : job->run(timing);
    result.solve_time += found.solve_time;
    std::optional<ScheduleSummary> figures = figures_of(*job, result);
    if (!figures) return repair(earlier, found, repairs);
    return publish(*job, result, std::move(*figures), *polls > brief_polls ? Progress::interim : Progress::final,
                   repairs);
  }

  std::optional<Revision> publish(const SolveJob& job, const TimedSchedule& result, ScheduleSummary figures,
                                  Progress progress, const Repairs& repairs) {
    running::record_spots(ledger, problem, result.schedule);
    // A break that was announced late has had its one solve. The figures must cover the open breaks alone.
    for (const BreakState* slot : problem.breaks) {
      if (running::is_due_to_lock(ledger, *slot)) running::lock_break(ledger, *slot, ledger.now);
    }
    running::catch_up(ledger);
    if (job.generation != generation()) return repair(job, result, repairs);

    outdated_results = 0;
    last_published = outcome_of(result.schedule);
    if (progress == Progress::final) settled_at = generation();
    std::optional<Revision> revision = stored.published.publish(
        running::compose(ledger, problem, job.instance, result.schedule, std::move(figures)), ledger);
    ledger.touch_nothing();
    // Who takes part for a partner's sake is known only from the offers of all channels.
    if (!problem.held_by_partners.empty()) ledger.touch_everything();
    if (revision) {
      revision->cause = ledger.causes.take();
      revision->warm = job.warm();
    } else if (progress == Progress::final) {
      ledger.causes.take();
    }
    return revision;
  }

  std::string name;
  PlanSettings settings;
  PlanLimits limits;
  running::Ledger ledger;
  running::Restored stored;  // Its head is the one last taken as a change.
  std::int64_t digest;
  running::HorizonProblem problem;  // Of the latest job.
  std::optional<running::LookAhead> look_ahead;
  std::shared_ptr<Memory> memory = make_memory();
  std::uint64_t settled_at = 0;
  int outdated_results = 0;
  std::optional<Outcome> last_published;
};

Plan::Plan(std::string name, PlanSettings settings, PlanState state, PlanLimits limits)
    : parts_(std::make_unique<Parts>(std::move(name), std::move(settings), std::move(state), limits)) {}
Plan::Plan(Plan&&) noexcept = default;
Plan& Plan::operator=(Plan&&) noexcept = default;
Plan::~Plan() = default;

std::optional<Rejection> Plan::apply(const Event& event, Time now) {
  advance(now);
  std::optional<Rejection> rejection = running::take_in(parts_->ledger, event, parts_->limits);
  running::catch_up(parts_->ledger);
  return rejection;
}

void Plan::advance(Time now) {
  running::Ledger& ledger = parts_->ledger;
  now = std::clamp(now, earliest_time, latest_time - Length{1});
  if (now > ledger.now || now < ledger.now - ledger.planning.horizon) ledger.now = now;
  running::catch_up(ledger);
}

std::optional<Time> Plan::next_wake() const { return running::next_due(parts_->ledger); }

void Plan::all_read(Time until) {
  running::give_up_on_cues(parts_->ledger, until);
  running::catch_up(parts_->ledger);
}

void Plan::configure(PlanSettings settings, Time now) {
  advance(now);
  parts_->settings = std::move(settings);
  parts_->ledger.configure(parts_->settings);
  parts_->notice_settings();
  running::catch_up(parts_->ledger);
}

bool Plan::needs_solve() const { return parts_->head().unsettled; }

std::shared_ptr<const SolveJob> Plan::begin_solve(Time now, Extent extent) {
  advance(now);
  return std::make_shared<const SolveJob>(parts_->prepare_with_memory(extent));
}

bool Plan::outdated(const SolveJob& job) const { return job.generation != parts_->generation(); }

std::optional<Revision> Plan::accept(const SolveJob& job, const TimedSchedule& result, Progress progress, Time now,
                                     const RunJob& run_repair) {
  advance(now);
  if (!outdated(job)) {
    if (progress == Progress::interim && (job.is_of_some_channels || parts_->is_no_better(result.schedule)))
      return std::nullopt;
    std::optional<ScheduleSummary> figures = parts_->figures_of(job, result);
    if (!figures) return std::nullopt;
    return parts_->publish(job, result, std::move(*figures), progress, {true, run_repair});
  }
  if (!needs_solve() || ++parts_->outdated_results < 2) return std::nullopt;
  return parts_->repair(job, result, {true, run_repair});
}

void Plan::abandon_solve() { parts_->memory = make_memory(); }

bool Plan::needs_look_ahead() const { return running::wants_look_ahead(parts_->ledger); }

std::shared_ptr<const SolveJob> Plan::begin_look_ahead(Time now) {
  advance(now);
  parts_->note_changes();
  parts_->look_ahead = running::begin_look_ahead(parts_->ledger);
  return parts_->look_ahead->job;
}

void Plan::accept_look_ahead(const SolveJob& job, const Schedule& result, Time now) {
  advance(now);
  if (!parts_->look_ahead || parts_->look_ahead->job.get() != &job) return;
  running::finish_look_ahead(parts_->ledger, *std::exchange(parts_->look_ahead, std::nullopt), result);
}

std::optional<Revision> Plan::settle(Time now) {
  advance(now);
  all_read(now);
  return parts_->settle();
}

// Time that moves on is not worth a record: an idle plan writes nothing.
bool Plan::has_changes() const {
  PlanHead head = parts_->head();
  const PlanHead last =
      parts_->stored.head.value_or(PlanHead{.settings = head.settings, .needs_format_2 = head.needs_format_2});
  head.now = std::min(head.now, last.now);
  return parts_->change_count() > 0 || head != last;
}

std::vector<StateChange> Plan::take_changes() {
  if (!has_changes()) return {};
  parts_->stored.head = parts_->head();
  std::vector<StateChange> changes{{EntityKind::head, {}, *parts_->stored.head}};
  changes.reserve(1 + parts_->change_count());
  parts_->ledger.breaks.take_changes(EntityKind::slot, changes);
  parts_->ledger.orders.take_changes(EntityKind::order, changes);
  parts_->ledger.fillers.take_changes(EntityKind::filler, changes);
  parts_->ledger.commercials.take_changes(EntityKind::commercial, changes);
  parts_->stored.published.take_changes(changes);
  return changes;
}

const std::string& Plan::name() const { return parts_->name; }
const PlanSettings& Plan::settings() const { return parts_->settings; }
Time Plan::now() const { return parts_->ledger.now; }
std::shared_ptr<const ScheduleView> Plan::schedule() const { return parts_->stored.published.schedule(); }
ScheduleView Plan::view_of(TimeSpan span) const { return running::view_of_span(parts_->ledger, *schedule(), span); }
std::vector<OrderCounts> Plan::order_counts() const { return running::order_counts_of(parts_->ledger); }
WholePlan Plan::whole() const { return running::whole_plan_of(parts_->ledger); }

}  // namespace spotplan

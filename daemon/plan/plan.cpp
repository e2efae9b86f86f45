#include "plan/plan.hpp"

#include "plan/composing.hpp"
#include "plan/intake.hpp"
#include "plan/locking.hpp"
#include "plan/passing_time.hpp"
#include "plan/restoring.hpp"
#include "plan/settings_digest.hpp"
#include "plan/sorting.hpp"

namespace spotplan {

using running::Cause;

class Plan::Parts {
 public:
  using Outcome = std::tuple<std::uint64_t, Status, Weight, std::optional<Length>>;

  Parts(std::string plan_name, PlanSettings plan_settings, PlanState state, PlanLimits plan_limits)
      : name(std::move(plan_name)),
        settings(std::move(plan_settings)),
        limits(plan_limits),
        ledger{.planning = settings.planning},
        stored(running::restore(name, std::move(state), ledger)),
        digest(stored.head ? stored.head->settings : running::digest_of(settings)) {
    if (stored.head) ledger.now = stored.head->now;
    if (stored.head && stored.head->unsettled) ledger.causes.add(Cause::restart);
    std::vector<const BreakState*> sorted = running::copy_of(ledger.breaks.index().later);
    std::erase_if(sorted, [](const BreakState* slot) { return slot->unsorted; });
    rooms.reload(std::move(sorted));
    notice_settings();
  }

  void notice_settings() {
    if (std::exchange(digest, running::digest_of(settings)) == digest) return;
    for (const BreakState* slot : running::copy_of(ledger.breaks.index().later)) ledger.mark_unsorted(*slot);
    ledger.causes.add(Cause::settings);
  }

  [[nodiscard]] std::uint64_t generation() const { return ledger.causes.generation(); }
  [[nodiscard]] PlanHead head() const { return {ledger.now, settled_at != generation(), digest}; }

  [[nodiscard]] std::size_t change_count() const {
    return ledger.commercials.change_count() + ledger.breaks.change_count() + stored.published.change_count();
  }

  SolveJob prepare() {
    const running::Horizon horizon{ledger};
    running::sort_out_waiting(ledger, rooms, horizon);
    running::catch_up(ledger);  // A past break is not forgotten until it is sorted.
    SolveJob job{.lateness_goal = settings.solver.lateness_goal, .generation = generation()};
    cast = running::cast_job(ledger, horizon, job);
    return job;
  }

  // While a search goes on, a tighter bound or another tie is not worth a revision.
  [[nodiscard]] bool is_no_better(const Schedule& schedule) const { return last_published == outcome_of(schedule); }
  [[nodiscard]] Outcome outcome_of(const Schedule& schedule) const {
    return {generation(), schedule.status, schedule.unplaced_weight, schedule.max_lateness};
  }

  // Solves the plan as it is now, starting from an earlier job's result. A brief solve ends after a number of steps
  // rather than a time, so that it repeats.
  std::optional<Revision> mend(const SolveJob& earlier, const TimedSchedule& found, bool brief) {
    constexpr int brief_polls = 50;
    SolveJob job = prepare();
    job.previous = running::lineup_for(job.instance, earlier.instance, found.schedule);
    int polls = 0;
    const auto cut_short = [&] { return brief && polls > brief_polls; };
    TimedSchedule result = job.run({.time_limit = settings.solver.time_limit, .interrupted = [&] {
                                      ++polls;
                                      return cut_short();
                                    }});
    result.solve_time += found.solve_time;
    return publish(job, result, cut_short() ? Progress::interim : Progress::final, brief);
  }

  std::optional<Revision> publish(const SolveJob& job, const TimedSchedule& result, Progress progress, bool brief) {
    running::record_spots(ledger, cast, result.schedule);
    // A break that was announced late has had its one solve. The figures must cover the open breaks alone.
    for (const BreakState* slot : cast.breaks) {
      if (running::is_due_to_lock(ledger, *slot)) running::lock_break(ledger, *slot, ledger.now);
    }
    running::catch_up(ledger);
    if (job.generation != generation()) return mend(job, result, brief);

    outdated_results = 0;
    last_published = outcome_of(result.schedule);
    if (progress == Progress::final) settled_at = generation();
    std::optional<Revision> revision =
        stored.published.publish(running::compose(ledger, cast, job.instance, result), ledger);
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
  running::Rooms rooms{ledger};
  running::Cast cast;  // Of the latest job.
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

void Plan::configure(PlanSettings settings, Time now) {
  advance(now);
  parts_->settings = std::move(settings);
  parts_->ledger.planning = parts_->settings.planning;
  parts_->notice_settings();
  running::catch_up(parts_->ledger);
}

bool Plan::needs_solve() const { return parts_->head().unsettled; }

std::shared_ptr<const SolveJob> Plan::begin_solve(Time now) {
  advance(now);
  auto job = std::make_shared<SolveJob>(parts_->prepare());
  job->memory = parts_->memory;
  return job;
}

bool Plan::outdated(const SolveJob& job) const { return job.generation != parts_->generation(); }

std::optional<Revision> Plan::accept(const SolveJob& job, const TimedSchedule& result, Progress progress, Time now) {
  advance(now);
  if (!outdated(job)) {
    if (progress == Progress::interim && parts_->is_no_better(result.schedule)) return std::nullopt;
    return parts_->publish(job, result, progress, true);
  }
  if (!needs_solve() || ++parts_->outdated_results < 2) return std::nullopt;
  return parts_->mend(job, result, true);
}

std::optional<Revision> Plan::settle(Time now) {
  advance(now);
  if (!needs_solve()) return std::nullopt;
  const std::shared_ptr<const SolveJob> job = begin_solve(now);
  return parts_->publish(*job, job->run({.time_limit = parts_->settings.solver.time_limit}), Progress::final, false);
}

// Time that moves on is not worth a record: an idle plan writes nothing.
bool Plan::has_changes() const {
  const PlanHead head = parts_->head();
  const PlanHead last = parts_->stored.head.value_or(PlanHead{.settings = head.settings});
  return parts_->change_count() > 0 || head.unsettled != last.unsettled || head.settings != last.settings ||
         head.now < last.now;
}

std::vector<StateChange> Plan::take_changes() {
  if (!has_changes()) return {};
  parts_->stored.head = parts_->head();
  std::vector<StateChange> changes{{EntityKind::head, {}, *parts_->stored.head}};
  changes.reserve(1 + parts_->change_count());
  parts_->ledger.breaks.take_changes(EntityKind::slot, changes);
  parts_->ledger.commercials.take_changes(EntityKind::commercial, changes);
  parts_->stored.published.take_changes(changes);
  return changes;
}

const std::string& Plan::name() const { return parts_->name; }
const PlanSettings& Plan::settings() const { return parts_->settings; }
Time Plan::now() const { return parts_->ledger.now; }
std::shared_ptr<const ScheduleView> Plan::schedule() const { return parts_->stored.published.schedule(); }

}  // namespace spotplan

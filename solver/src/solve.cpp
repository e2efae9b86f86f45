#include "spotplan/solve.hpp"

#include "build/build_problem.hpp"
#include "build/known_homes.hpp"
#include "build/previous_lineup.hpp"
#include "finish/append_improvements.hpp"
#include "finish/present.hpp"
#include "finish/secondary_objectives.hpp"
#include "finish/spread.hpp"
#include "finish/waiting.hpp"
#include "model/tuning.hpp"
#include "rules/all_rules.hpp"
#include "search/driver/memory.hpp"
#include "search/driver/search_for_best.hpp"
#include "search/local/greedy.hpp"
#include "testing/hooks.hpp"

namespace spotplan {
namespace search {
namespace {

class Solve {
 public:
  Solve(const Instance& instance, const SolveOptions& options, const testing::Hooks& hooks)
      : instance_(instance),
        options_(options),
        constraints_(rules::constraints_of(instance)),
        problem_(build_problem(instance, constraints_, hooks.as_if_large)),
        preference_(problem_, options.previous),
        findings_(problem_),
        effort_([this] { return should_stop(); }),
        goal_(options.lateness_goal ? std::clamp(options.lateness_goal->count(), -forever, forever / 2) : -forever) {
    if (is_checked_build && hooks.known_schedule) set_known_schedule(problem_, *hooks.known_schedule);
  }

  Schedule run() {
    Guidance guidance{.goal = goal_, .threads = options_.threads};
    if (options_.memory) guidance.last_bound = options_.memory->recall(instance_, problem_);
    Packing packing(problem_, effort_, forever);
    search_for_best(packing, preference_, guidance, effort_, findings_);
    if (options_.memory) options_.memory->keep(instance_, problem_, findings_.lateness);

    if (effort_.stopped() && report_ && reported_ == findings_.version) {
      report_->nodes = effort_.nodes();
      return *std::move(report_);
    }
    return finish(std::move(packing), effort_.stopped());
  }

 private:
  [[nodiscard]] Signal poll() const { return options_.poll ? options_.poll() : Signal::go_on; }

  bool should_stop() {
    const Signal signal = poll();
    report_is_due_ |= signal == Signal::report && options_.on_report && reported_ != findings_.version;
    // The first schedule is on its way, and the finish would make a worse one no sooner.
    if (signal == Signal::stop || !report_is_due_ || findings_.version == 0) return signal == Signal::stop;
    report_is_due_ = false;
    reported_ = findings_.version;
    options_.on_report(report_.emplace(finish({problem_, effort_, forever}, true)));
    return poll() == Signal::stop;
  }

  // It has an effort of its own, so that a report changes nothing in the search.
  [[nodiscard]] Schedule finish(Packing packing, bool in_a_hurry) const {
    Effort effort([&] { return !in_a_hurry && poll() == Signal::stop; });
    packing.charge_to(effort);
    // No ad stays moved only to be earlier than the goal asks.
    packing.reset(findings_.sequences,
                  std::max(findings_.value.lateness, preference_.is_warm() || options_.spread ? goal_ : -forever));
    {
      const Effort::Allowance allowance(effort, in_a_hurry ? tuning::work_after_a_stop : forever);
      improve_secondary(packing, preference_, effort, effort_.spent());
    }
    if (options_.spread) {
      Effort spreading(
          [&] { return spreading.spent() > spreading_work_after_a_stop && (in_a_hurry || poll() == Signal::stop); });
      packing.charge_to(spreading);
      spread_evenly(packing, preference_, spreading);
      packing.charge_to(effort);
    }
    append_improvements(packing);
    if (in_a_hurry && !findings_.loss_is_proven() && place_what_cannot_be_appended(packing))
      append_improvements(packing);
    place_waiting(packing, preference_);
    // Another order can leave more room at a break's end.
    if (restore_previous_sequences(packing, preference_)) place_waiting(packing, preference_);
    Schedule schedule = present(instance_, constraints_, options_, packing, findings_);
    schedule.nodes = effort_.nodes();

    return schedule;
  }

  const Instance& instance_;
  const SolveOptions& options_;
  Constraints constraints_;
  Problem problem_;
  Preference preference_;
  Findings findings_;
  Effort effort_;
  Ms goal_;
  bool report_is_due_ = false;
  std::int64_t reported_ = -1;  // The version of the findings in `report_`.
  std::optional<Schedule> report_;
};

}  // namespace
}  // namespace search

Schedule testing::solve(const Instance& instance, const SolveOptions& options, const Hooks& hooks) {
  std::optional<Lineup> previous = search::with_logged_places(instance, options.previous);
  if (!previous) return search::Solve(instance, options, hooks).run();
  SolveOptions with_log = options;
  with_log.previous = std::move(previous);
  return search::Solve(instance, with_log, hooks).run();
}

Schedule solve(const Instance& instance, const SolveOptions& options) { return testing::solve(instance, options, {}); }

}  // namespace spotplan

#include <tuple>
#include <utility>

#include "paper/tree_search.hpp"
#include "spotplan/check.hpp"
#include "spotplan/explain.hpp"
#include "spotplan/paper.hpp"

namespace spotplan {
namespace {

using paper::Checkpoint;
using paper::Completion;
using paper::infinite;
using paper::Placement;
using paper::Problem;
using paper::TreeSearch;

struct Stopped : std::exception {};

void name_latest_spots(const Problem& problem, const Completion& best, Bottleneck& bottleneck) {
  for (const Placement& spot : best.placed) {
    if (problem.lateness_of(spot) != best.lateness) continue;
    bottleneck.commercials.push_back(spot.commercial);
    if (std::ranges::count(bottleneck.breaks, spot.slot) == 0) bottleneck.breaks.push_back(spot.slot);
  }
}

Schedule schedule_of(const Instance& instance, const Problem& problem, const TreeSearch& search) {
  const Completion& best = search.best();
  Schedule schedule{.spots = std::vector<std::vector<Spot>>(instance.breaks.size()), .nodes = search.nodes()};
  std::vector<bool> placed(instance.commercials.size());
  for (const Placement& spot : best.placed) {
    schedule.spots[spot.slot].push_back({spot.commercial, spot.start});
    placed[spot.commercial] = true;
  }
  for (auto& spots : schedule.spots) std::ranges::sort(spots, {}, &Spot::start);
  for (std::size_t commercial = 0; commercial < placed.size(); ++commercial) {
    if (!placed[commercial]) schedule.unplaced.push_back({commercial});
  }
  schedule.unplaced_weight = std::ssize(schedule.unplaced);
  if (!best.placed.empty()) schedule.max_lateness = best.lateness;
  if (schedule.unplaced.empty()) {
    if (search.lower_bound() != -infinite) schedule.bounds.max_lateness = search.lower_bound();
    if (schedule.bounds.max_lateness == schedule.max_lateness) schedule.status = Status::optimal;
  }
  name_latest_spots(problem, best, schedule.bottleneck);
  explain_unplaced(instance, schedule);
  if (const auto faults = check(instance, schedule); !faults.empty()) {
    throw std::logic_error("the paper's method made an invalid schedule: " + faults.front());
  }
  return schedule;
}

[[noreturn]] void refuse_as_oversold(const Schedule& attempt, const Instance& instance) {
  std::string message = "not everything fits, and the paper's method has no partial schedules; the default method does";
  const auto hopeless = std::ranges::find(attempt.unplaced, Reason::no_break, &Unplaced::reason);
  if (hopeless != attempt.unplaced.end()) {
    message += " (" + instance.commercials[hopeless->commercial].id + ": " + hopeless->detail + ")";
  }
  throw OutsidePaper(message);
}

}  // namespace

Schedule solve_by_paper(const Instance& instance, const SolveOptions& options) {
  if (options.previous) throw OutsidePaper("the paper's method takes no previous schedule; the default method does");
  const Problem problem(instance);
  Checkpoint checkpoint;
  TreeSearch search(problem, checkpoint);
  std::optional<std::tuple<std::size_t, Length, Length>> reported;
  checkpoint = [&] {
    const Signal signal = options.poll ? options.poll() : Signal::go_on;
    if (signal == Signal::stop) throw Stopped();
    if (signal != Signal::report || !options.on_report) return;
    const std::tuple findings{search.best().placed.size(), search.upper_bound(), search.lower_bound()};
    if (std::exchange(reported, findings) != findings) options.on_report(schedule_of(instance, problem, search));
  };
  try {
    search.run();
  } catch (const Stopped&) {
    return schedule_of(instance, problem, search);
  }
  Schedule schedule = schedule_of(instance, problem, search);
  if (!schedule.unplaced.empty()) refuse_as_oversold(schedule, instance);
  return schedule;
}

}  // namespace spotplan

#include "search/driver/search_for_best.hpp"

#include <algorithm>

#include "model/tuning.hpp"
#include "search/driver/driver.hpp"
#include "search/driver/search_by_parts.hpp"

namespace spotplan::search {
namespace {

// A commercial that never expires ties its day to all later ones, though a good schedule hardly ever airs it there.
// This is a limit, well above the least lateness, under which the largest part is much smaller. `forever` if none is.
Ms limit_that_splits(const Problem& problem, Ms least_lateness) {
  if (!problem.has_more_ads_than(tuning::most_ads_not_split_in_time)) return forever;
  const Ms span = problem.slots.back().start - problem.slots.front().start;
  if (span < tuning::shortest_span_split_in_time && !problem.hooks.as_if_large) return forever;
  const int largest = size_of_largest_part(problem, forever);
  for (const Ms margin : tuning::margins_for_splitting_in_time) {
    const Ms limit = least_lateness + margin;
    if (3 * size_of_largest_part(problem, limit) <= 2 * largest) return limit;
  }
  return problem.hooks.as_if_large ? least_lateness + problem.shortest : forever;
}

}  // namespace

void search_for_best(Packing& first, const Preference& preference, const Guidance& guidance, Effort& effort,
                     Findings& findings) {
  const Problem& problem = first.problem();
  effort.count_node();
  if (problem.counted == 0) return;
  Driver driver(problem, preference, effort, findings, guidance.goal);
  driver.start(first, guidance.last_bound);
  // One round mostly settles a small problem or a small change, for less than splitting would cost.
  const bool round_is_cheaper = preference.is_warm() || problem.counted <= tuning::most_ads_tried_whole ||
                                problem.options.size() > tuning::most_options_split_at_once;
  if (round_is_cheaper && !problem.hooks.as_if_large && !driver.is_done()) driver.run_round();
  if (driver.is_done()) return;
  if (findings.least_loss.weight == 0) {
    const Ms limit = limit_that_splits(problem, std::max(guidance.goal, findings.lateness.lateness));
    const Partition days = limit < forever ? split_into_parts(problem, limit) : Partition{};
    if (!days.parts.empty()) search_by_parts(days, preference, guidance, effort, findings);
    if (driver.is_done()) return;
  }
  const Partition partition = split_into_parts(problem, forever);
  if (!partition.parts.empty()) return search_by_parts(partition, preference, guidance, effort, findings);
  while (!driver.is_done()) driver.run_round();
}

}  // namespace spotplan::search

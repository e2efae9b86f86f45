#include "check/claims.hpp"
#include <algorithm>

#include "support/wording.hpp"

namespace spotplan::checker {
namespace {

using wording::say;

std::string lateness_text(std::optional<Length> lateness) { return lateness ? say(*lateness) : "null"; }

void check_figures(const Instance& instance, const Schedule& schedule, Faults& faults) {
  const auto counts = [&](std::size_t commercial) { return instance.standing_of(commercial) != Standing::waiting; };
  Weight weight = 0;
  for (const Unplaced& entry : schedule.unplaced) {
    if (counts(entry.commercial)) weight += instance.commercials[entry.commercial].weight;
  }
  std::optional<Length> lateness;
  for (const auto& spots : schedule.spots) {
    for (const Spot& spot : spots) {
      if (!counts(spot.commercial)) continue;
      const Commercial& commercial = instance.commercials[spot.commercial];
      lateness = std::max(lateness.value_or(Length::min()), spot.start + commercial.duration - commercial.due);
    }
  }
  if (weight != schedule.unplaced_weight) {
    faults.push_back(say("unplaced_weight is ", schedule.unplaced_weight, ", but the unplaced weigh ", weight));
  }
  if (lateness != schedule.max_lateness) {
    faults.push_back(say("max_lateness is ", lateness_text(schedule.max_lateness), ", but that of the spots is ",
                         lateness_text(lateness)));
  }
}

void check_bounds(const Schedule& schedule, Faults& faults) {
  if (schedule.bounds.unplaced_weight > schedule.unplaced_weight) {
    faults.push_back(say("the bound on unplaced_weight, ", schedule.bounds.unplaced_weight,
                         ", exceeds the schedule's own ", schedule.unplaced_weight));
  }
  if (schedule.bounds.max_lateness > schedule.max_lateness) {
    faults.push_back(say("the bound on max_lateness, ", lateness_text(schedule.bounds.max_lateness),
                         ", exceeds the schedule's own ", lateness_text(schedule.max_lateness)));
  }
}

void check_status(const Instance& instance, const Schedule& schedule, Faults& faults) {
  const bool weight_met = schedule.bounds.unplaced_weight == schedule.unplaced_weight;
  const bool both_met = weight_met && schedule.bounds.max_lateness == schedule.max_lateness;
  if (schedule.status == Status::optimal) {
    if (!both_met) faults.emplace_back("status is optimal, but the bounds do not meet the schedule's values");
  } else if (schedule.status == Status::good_enough && !weight_met) {
    faults.emplace_back("status is good_enough, but the bound on unplaced_weight does not meet it");
  } else if (both_met && std::ranges::find(instance.standings, Standing::booked) == instance.standings.end()) {
    // The tie-break on booked commercials has no published bound, and may be all that is unproven.
    faults.emplace_back("status is not optimal, though the bounds meet the schedule's values");
  }
}

}  // namespace

void check_claims(const Instance& instance, const Schedule& schedule, Faults& faults) {
  check_figures(instance, schedule, faults);
  check_bounds(schedule, faults);
  check_status(instance, schedule, faults);
}

}  // namespace spotplan::checker

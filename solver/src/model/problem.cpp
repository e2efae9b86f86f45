#include "model/problem.hpp"

#include <numeric>

namespace spotplan::search {
namespace {

void keep_divisor(std::int64_t& divisor, std::int64_t value) {
  if (divisor == 0 || value % divisor != 0) divisor = std::gcd(divisor, value);
}

void find_common_measures(Problem& problem) {
  const Moment origin = problem.slots.front().start;
  Ms unit = 0;
  Ms step = 0;
  Weight weight_step = 0;
  for (const Ad& ad : problem.ads) {
    keep_divisor(unit, ad.length);
    keep_divisor(step, ad.due - origin);
    if (ad.release > origin) keep_divisor(step, ad.release - origin);
    keep_divisor(weight_step, ad.weight);
    problem.shortest = std::min(problem.shortest, ad.length);
  }
  problem.length_unit = unit;
  problem.weight_step = weight_step;
  for (Slot& slot : problem.slots) {
    keep_divisor(step, slot.start - origin);
    slot.capacity = problem.whole_units(slot.capacity);
  }
  problem.lateness_step = std::gcd(step, unit);
}

void note_kinds_of_constraint(Problem& problem) {
  for (const AdConstraints& own : problem.constraints) {
    problem.has_conflicts |= !own.apart.empty();
    problem.has_far_conflicts |= own.reach > 0;
    problem.has_sequence_rules |= !own.places.empty() || !own.not_next_to.empty();
    problem.has_places |= !own.places.empty();
    problem.has_links |= !own.linked.empty();
  }
  for (const Slot& slot : problem.slots) {
    problem.has_sequence_rules |= !slot.shares.empty();
    problem.has_spot_limits |= slot.most_ads != std::numeric_limits<int>::max();
    problem.widest_float = std::max(problem.widest_float, slot.floats_by);
  }
  problem.has_rules = problem.has_sequence_rules || problem.has_conflicts || problem.has_spot_limits ||
                      problem.has_links || !problem.airtime_limits.empty() || !problem.count_rooms.empty();
}

void note_latest_releases(Problem& problem) {
  if (std::ranges::all_of(problem.slots, [](const Slot& slot) { return slot.shares.empty(); })) return;
  for (const AdId ad : problem.counted_ads()) {
    const Moment release = problem.ads[ad].release;
    problem.any_option(ad, forever, [&](SlotId id) {
      Slot& slot = problem.slots[id];
      slot.latest_release = std::max(slot.latest_release, release);
      return slot.start >= release;
    });
  }
}

}  // namespace

void summarise(Problem& problem) {
  if (problem.ads.empty()) return;
  find_common_measures(problem);
  note_kinds_of_constraint(problem);
  note_latest_releases(problem);
}

}  // namespace spotplan::search

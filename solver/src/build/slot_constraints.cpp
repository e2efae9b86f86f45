#include "build/slot_constraints.hpp"

#include <algorithm>

#include "build/build_problem.hpp"

namespace spotplan::search {

void add_slot_constraints(Problem& problem, const Constraints& constraints) {
  for (const SpotLimit& limit : constraints.spot_limits) {
    Slot& slot = problem.slots[problem.slot_of_break[limit.slot]];
    slot.most_ads = std::min(slot.most_ads, std::max(0, limit.most));
    if (slot.most_ads == 0) slot.capacity = 0;
  }
  std::vector<double> open_shares;  // For each limit, its room as a share of the time that it covers.
  for (const AirtimeLimit& limit : constraints.airtime_limits) {
    Length covered{};
    for (const AirtimeLimit::Part& part : limit.parts) covered += part.until - part.from;
    if (covered <= limit.room) continue;
    const int number = size_of(problem.airtime_limits);
    problem.airtime_limits.push_back({limit.room.count()});
    open_shares.push_back(static_cast<double>(limit.room.count()) / static_cast<double>(covered.count()));
    for (const AirtimeLimit::Part& part : limit.parts) {
      Slot& slot = problem.slots[problem.slot_of_break[part.slot]];
      const Ms outside = (slot.end - slot.start) - (part.until - part.from).count();
      slot.capacity = std::min(slot.capacity, outside + limit.room.count());
      const bool has_other_part = (&part != &limit.parts.front() && (&part - 1)->slot == part.slot) ||
                                  (&part != &limit.parts.back() && (&part + 1)->slot == part.slot);
      if (outside > 0 || has_other_part) {
        slot.shares.push_back({number, moment_of(part.from), moment_of(part.until)});
        continue;
      }
      slot.limits.push_back(number);
      if (slot.tightest_limit == none || open_shares.back() < open_shares[slot.tightest_limit])
        slot.tightest_limit = number;
    }
  }
  if (problem.airtime_limits.empty()) return;
  for (const SlotId slot : problem.slots.ids()) {
    if (const int limit = problem.slots[slot].tightest_limit; limit != none)
      problem.airtime_limits[limit].tightest_for.push_back(slot);
  }
}

}  // namespace spotplan::search

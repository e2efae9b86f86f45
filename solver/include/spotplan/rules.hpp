#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "spotplan/instance.hpp"

namespace spotplan {

// Questions about the rules, for a caller that keeps a schedule over time and must hold no rule of its own.
// `clock` has to cover the breaks and dates in question, and two days on either side.

// Whether the break could take the commercial if nothing else aired, the other spots that its position needs aside.
bool could_take(const Rules& rules, const ClockHours& clock, const Break& slot, const Commercial& commercial);
// Why it could not, as a phrase that follows the break's name: "is level 2, and it needs level 1". Empty if it could.
std::string why_not(const Rules& rules, const ClockHours& clock, const Break& slot, const Commercial& commercial);
// "30 s in a break of level 1 on channel NEWS, after its release at 2027-03-01 20:00:00"
std::string describe_needs(const ClockHours& clock, const Commercial& commercial);

struct TimeSpan {
  Time from = earliest_time;
  Time until = latest_time;
};
// A break that could take the commercial ends after `from`, and starts before `until`.
TimeSpan airing_span(const ClockHours& clock, const Commercial& commercial);

// How far apart two breaks can be, each widened by its float, while a spot in one still limits the spots in the other.
// An instance needs the spots within the largest reach of its breaks as its `fixed_spots`. Zero: it needs none.
struct Reach {
  Length on_its_channel{};
  Length on_any_channel{};  // For the spots of its own order.
  bool operator==(const Reach&) const = default;
};
Reach reach_of(const Rules& rules, const Commercial& commercial);

// The most commercial time on a channel in some span of time.
struct CappedTime {
  TimeSpan span;
  Length limit{};
};
// Each one that meets `within`, whole.
std::vector<CappedTime> capped_times(const Rules& rules, const ClockHours& clock, const std::string& channel,
                                     TimeSpan within);

// Commercials that share a name here, other than the empty one, are placed together or not at all. So an instance must
// have each of them as a commercial or as a fixed spot, or none of them, however far apart they are.
const std::string& link_of(const Commercial& commercial);

// A spot whose time no solve may change.
struct LockedSpot {
  std::size_t commercial = 0;
  Time start;
  bool aired = false;  // It stays, whatever rule it breaks.
};
// For an instance of one break and its spots in airing order: the commercials that have to go, so that the rest keep
// the rules. A hole may hold the place of a spot that is gone, so the order of the rest is judged only if
// `order_in_doubt`, or once one has to go.
std::vector<std::size_t> spots_to_drop(const Instance& instance, std::vector<LockedSpot> spots, bool order_in_doubt);

}  // namespace spotplan

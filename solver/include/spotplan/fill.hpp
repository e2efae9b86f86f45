#pragma once

#include <cstddef>
#include <functional>
#include <map>
#include <string>
#include <vector>

#include "spotplan/instance.hpp"
#include "spotplan/rules.hpp"

namespace spotplan {

struct Fill {
  std::size_t filler = 0;  // Its index among the fillers that were given.
  Time start;
  Time end;
  bool operator==(const Fill&) const = default;
};

// When each filler last aired on a channel, by id. One that is not listed has rested longest.
using LastAirings = std::map<std::string, Time, std::less<>>;

// What a break holds before it is filled.
struct FillRequest {
  std::vector<TimeSpan> taken;             // By its spots, and by fill that is fixed. In any order.
  std::vector<std::string> fixed_fillers;  // The ids of that fill.
  Time not_before = earliest_time;         // Nothing is added before this.
  // Where lengths are frames rounded to milliseconds: the length of one. Less than half of it is rounding, not time.
  Length frame{};
};

// The stretches of the break that nothing in `taken` covers, in order.
std::vector<TimeSpan> holes_in(TimeSpan whole, std::vector<TimeSpan> taken);

// The fill to add, in airing order. It covers as much as any choice could. None but an elastic filler airs twice,
// elastic ones take only what the others cannot, and among equal choices those that have rested longest go first.
// Several holes make this a multiple knapsack problem, so the search has a bound on its steps, far above real needs.
std::vector<Fill> fill_break(const Break& slot, const FillRequest& request, const std::vector<Filler>& fillers,
                             const LastAirings& last_airings, const ClockHours& clock);

}  // namespace spotplan

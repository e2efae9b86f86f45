#pragma once

#include <algorithm>
#include <map>
#include <string_view>
#include <utility>

#include "spotplan/instance.hpp"
#include "spotplan/schedule.hpp"

namespace spotplan::checker {

// Calls `visit(start of the clock hour, length)` for each part of [start, end).
template <class Visit>
void split_by_hour(const ClockHours& clock, Time start, Time end, Visit visit) {
  while (start < end) {
    const Time cut = std::min(end, clock.hour_end(start));
    visit(clock.hour_start(start), cut - start);
    start = cut;
  }
}

struct HourLoad {
  Length fixed{};
  Length spots{};
};

// Commercial time on air by channel and start of the clock hour, for the channels that have a cap.
using HourlyLoads = std::map<std::pair<std::string_view, Time>, HourLoad>;
HourlyLoads hourly_loads(const Instance& instance, const Schedule& schedule);

}  // namespace spotplan::checker

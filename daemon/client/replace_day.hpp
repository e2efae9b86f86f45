#pragma once

#include <map>
#include <string>
#include <vector>

#include "messages/event.hpp"
#include "plan/state/entities.hpp"
#include "sheets/log.hpp"

namespace spotplan {

template <class State>
using ById = std::map<std::string, const State*, std::less<>>;

// What the plan has of one channel and day of an earlier log. Its ids tell: see `day_prefix`.
struct EarlierDay {
  ById<BreakState> breaks;
  ById<CommercialState> commercials;
};

struct PassedOver {
  std::size_t breaks = 0;
  std::size_t aired_spots = 0;
  std::size_t locked_spots = 0;
};

// The updates that put one channel's day of a log in place of the earlier one. `known` has all the plan's commercials.
std::vector<Update> replace_day(LogDay day, const EarlierDay& earlier, const ById<CommercialState>& known, Time now,
                                PassedOver& passed_over);

}  // namespace spotplan

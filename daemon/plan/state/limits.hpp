#pragma once

#include <cstddef>

namespace spotplan {

struct PlanLimits {
  std::size_t commercials = 200'000;   // Still to air, the airings of orders among them.
  std::size_t breaks = 50'000;         // Still to end.
  std::size_t remembered = 2'000'000;  // Ids of all kinds, with those kept only for `retention`.
  std::size_t fillers = 1000;
  std::size_t breaks_solved_whole = 24;  // A horizon with more is solved only on the channels that have changed.
};

}  // namespace spotplan

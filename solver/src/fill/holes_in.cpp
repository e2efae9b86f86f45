#include <algorithm>

#include "spotplan/fill.hpp"

namespace spotplan {

std::vector<TimeSpan> holes_in(TimeSpan whole, std::vector<TimeSpan> taken) {
  std::ranges::sort(taken, {}, &TimeSpan::from);
  taken.push_back({whole.until, whole.until});
  std::vector<TimeSpan> holes;
  for (const TimeSpan& next : taken) {
    const Time until = std::min(next.from, whole.until);
    if (whole.from < until) holes.push_back({whole.from, until});
    whole.from = std::max(whole.from, next.until);
  }
  return holes;
}

}  // namespace spotplan

#include <algorithm>

#include "check/checkers.hpp"

namespace spotplan::checker {

void check_max_spots(Inspection& inspection) {
  for (std::size_t b = 0; b < inspection.spots.size(); ++b) {
    const Break& slot = inspection.instance.breaks[b];
    const std::vector<Spot>& spots = inspection.spots[b];
    if (!slot.max_spots || std::ssize(spots) <= std::max(0, *slot.max_spots)) continue;
    inspection.faults.push_back(
        {wording::say(slot.id, " has ", std::ssize(spots), " spots, and its max_spots is ", *slot.max_spots),
         {spots.back().commercial}});
  }
}

}  // namespace spotplan::checker

#include "check/checkers.hpp"

namespace spotplan::checker {

void check_positions(Inspection& inspection) {
  for (const std::size_t b : inspection.used_breaks) {
    const int count = static_cast<int>(inspection.spots[b].size());
    int place = 0;
    for (const Spot& spot : inspection.spots[b]) {
      const std::vector<int>& positions = inspection.commercial_of(spot).positions;
      if (!permits(positions, place + 1) && !permits(positions, place - count)) {
        Fault& fault = inspection.blame(inspection.instance.breaks[b], spot, "is spot ", place + 1, " of ", count,
                                        ", which is not one of its positions");
        fault.is_of_order = true;
      }
      ++place;
    }
  }
}

}  // namespace spotplan::checker

#include "check/checkers.hpp"

namespace spotplan::checker {

void check_positions(Inspection& inspection) {
  for (const auto& [slot, commercial, spot, place, count] : inspection.placed) {
    if (permits(commercial->positions, place + 1) || permits(commercial->positions, place - count)) continue;
    Fault& fault =
        inspection.blame(*slot, *spot, "is spot ", place + 1, " of ", count, ", which is not one of its positions");
    fault.is_of_order = true;
  }
}

}  // namespace spotplan::checker

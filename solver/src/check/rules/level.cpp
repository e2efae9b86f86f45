#include "check/checkers.hpp"

namespace spotplan::checker {

void check_level(Inspection& inspection) {
  inspection.each_spot([&](const Break& slot, const Commercial& commercial, const Spot& spot) {
    if (!commercial.level || slot.level <= *commercial.level) return;
    inspection.blame(slot, spot, "needs level ", *commercial.level, ", and the break is level ", slot.level);
  });
}

}  // namespace spotplan::checker

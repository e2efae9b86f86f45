#include "check/checkers.hpp"

namespace spotplan::checker {

void check_named_breaks(Inspection& inspection) {
  inspection.each_spot([&](const Break& slot, const Commercial& commercial, const Spot& spot) {
    if (!permits(commercial.breaks, slot.id)) inspection.blame(slot, spot, "is not in one of its allowed breaks");
  });
}

}  // namespace spotplan::checker

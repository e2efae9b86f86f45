#include "check/checkers.hpp"

namespace spotplan::checker {

void check_channels(Inspection& inspection) {
  inspection.each_spot([&](const Break& slot, const Commercial& commercial, const Spot& spot) {
    if (permits(commercial.channels, slot.channel)) return;
    inspection.blame(slot, spot, "is on ", slot.channel, ", which is not one of its channels");
  });
}

}  // namespace spotplan::checker

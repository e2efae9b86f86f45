#include <algorithm>

#include "check/checkers.hpp"

namespace spotplan::checker {
namespace {

void check_window(Inspection& inspection, const Break& slot, const Spot& spot) {
  const Commercial& commercial = inspection.commercial_of(spot);
  const Time end = spot.start + commercial.duration;
  if (spot.start < slot.start) inspection.blame(slot, spot, "starts ", slot.start - spot.start, " before the break");
  if (commercial.release && spot.start < *commercial.release) {
    inspection.blame(slot, spot, "starts ", *commercial.release - spot.start, " before its release");
  }
  if (end > slot.end) inspection.blame(slot, spot, "runs ", end - slot.end, " past the end of the break");
  if (commercial.expires && end > *commercial.expires) {
    inspection.blame(slot, spot, "ends ", end - *commercial.expires, " after it expires");
  }
}

}  // namespace

void check_times(Inspection& inspection) {
  const Spot* before = nullptr;
  Time end_before;
  for (const auto& [slot, commercial, spot, place, count] : inspection.placed) {
    const Time free_from = place == 0 ? slot->start : end_before;
    if (spot->start < free_from && place > 0) {
      inspection.blame(*slot, *spot, "overlaps the spot before it by ", free_from - spot->start)
          .culprits.push_back(before->commercial);
    }
    check_window(inspection, *slot, *spot);
    if (const Time earliest = std::max(free_from, commercial->release.value_or(free_from)); spot->start > earliest) {
      // That is a hole, and no spot's going would close it.
      inspection.blame(*slot, *spot, "starts ", spot->start - earliest, " later than its place in the order allows")
          .culprits.clear();
    }
    before = spot;
    end_before = spot->start + commercial->duration;
  }
}

}  // namespace spotplan::checker

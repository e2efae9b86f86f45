#include "messages/unsold_time.hpp"

#include "spotplan/fill.hpp"

namespace spotplan {

Length unfilled_time(const BreakView& slot) {
  Length left = slot.free();
  if (!slot.fill) return left;
  for (const FillView& fill : *slot.fill) left -= fill.end - fill.start;
  return left;
}

std::vector<TimeSpan> uncovered_spans(const BreakView& slot) {
  std::vector<TimeSpan> taken;
  taken.reserve(slot.spots.size());
  for (const SpotView& spot : slot.spots) taken.push_back({spot.start, spot.end});
  if (slot.fill) {
    for (const FillView& fill : *slot.fill) taken.push_back({fill.start, fill.end});
  }
  return holes_in({slot.start, slot.end}, std::move(taken));
}

}  // namespace spotplan

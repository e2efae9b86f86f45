#include "messages/unsold_time.hpp"

#include "spotplan/fill.hpp"

namespace spotplan {

Length unfilled_time(const BreakView& slot) {
  Length left = slot.free() - slot.filled_in_other_parts;
  if (!slot.fill) return left;
  for (const FillView& fill : *slot.fill) left -= fill.end - fill.start;
  return left;
}

Length unfilled_time(const ScheduleView& schedule) {
  Length total{};
  for (const ChannelView& channel : schedule.channels) {
    for (const BreakView& slot : channel.breaks) {
      const Length unfilled = slot.fill ? unfilled_time(slot) : Length{};
      if (unfilled > rounding_remainder) total += unfilled;
    }
  }
  return total;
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

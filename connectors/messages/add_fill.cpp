#include "messages/add_fill.hpp"

#include <string_view>
#include <unordered_map>

#include "spotplan/fill.hpp"

namespace spotplan {

void add_fill(ScheduleView& view, const Instance& instance, Length frame) {
  if (instance.fillers.empty()) return;
  std::unordered_map<std::string_view, const Break*> breaks;
  for (const Break& slot : instance.breaks) breaks.emplace(slot.id, &slot);
  for (ChannelView& channel : view.channels) {
    LastAirings last_airings;
    for (BreakView& slot : channel.breaks) {
      FillRequest request{.frame = frame};
      for (const SpotView& spot : slot.spots) request.taken.push_back({spot.start, spot.end});
      slot.fill.emplace();
      for (const Fill& fill :
           fill_break(*breaks.at(slot.id), request, instance.fillers, last_airings, instance.clock)) {
        const Filler& filler = instance.fillers[fill.filler];
        slot.fill->push_back({filler.id, fill.start, fill.end, filler.meta});
        last_airings[filler.id] = fill.start;
      }
    }
  }
}

}  // namespace spotplan

#include "messages/schedule_view.hpp"

#include <algorithm>
#include <map>

namespace spotplan {
namespace {

BreakView break_view_of(const Instance& instance, const Break& slot, const std::vector<Spot>& spots) {
  BreakView view{.id = slot.id, .start = slot.start, .end = slot.end, .level = slot.level, .meta = slot.meta};
  for (const Spot& spot : spots) {
    const Commercial& commercial = instance.commercials[spot.commercial];
    const Time end = spot.start + commercial.duration;
    view.spots.push_back({commercial.id, spot.start, end, end - commercial.due, false, commercial.meta});
  }
  return view;
}

template <class Record>
std::vector<std::string> listed_ids(const std::vector<Record>& records, const std::vector<std::size_t>& chosen) {
  std::vector<std::string> ids;
  for (std::size_t k = 0; k < std::min(chosen.size(), max_listed); ++k) ids.push_back(records[chosen[k]].id);
  return ids;
}

}  // namespace

Length BreakView::free() const {
  Length left = end - start - taken_in_other_parts;
  for (const SpotView& spot : spots) left -= spot.end - spot.start;
  return left;
}

ScheduleSummary summary_view_of(const Instance& instance, const Schedule& schedule,
                                std::chrono::microseconds solve_time) {
  const Bottleneck& bottleneck = schedule.bottleneck;
  return {.status = schedule.status,
          .unplaced_weight = schedule.unplaced_weight,
          .max_lateness = schedule.max_lateness,
          .bounds = schedule.bounds,
          .bottleneck = {listed_ids(instance.commercials, bottleneck.commercials),
                         listed_ids(instance.breaks, bottleneck.breaks), bottleneck.proven,
                         std::max(bottleneck.commercials.size(), bottleneck.breaks.size()) > max_listed},
          .stats = {solve_time, schedule.nodes, schedule.moves}};
}

ScheduleView view_of(const Instance& instance, const Schedule& schedule, std::chrono::microseconds solve_time) {
  ScheduleView view{summary_view_of(instance, schedule, solve_time)};
  std::map<std::string, std::vector<BreakView>> by_channel;
  for (std::size_t b = 0; b < instance.breaks.size(); ++b) {
    by_channel[instance.breaks[b].channel].push_back(break_view_of(instance, instance.breaks[b], schedule.spots[b]));
  }
  for (auto& [channel, breaks] : by_channel) {
    std::ranges::sort(breaks, {}, &BreakView::start);
    view.channels.push_back({channel, std::move(breaks)});
  }
  for (const Unplaced& entry : schedule.unplaced) {
    view.unplaced.push_back({instance.commercials[entry.commercial].id, entry.reason, entry.detail});
  }
  return view;
}

}  // namespace spotplan

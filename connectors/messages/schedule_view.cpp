#include "messages/schedule_view.hpp"

#include <algorithm>
#include <map>
#include <numeric>

#include "messages/spot_view.hpp"
#include "spotplan/orders.hpp"

namespace spotplan {
namespace {

// Gives the airings of orders their copies. It has to be asked in order of time.
class CopyChooser {
 public:
  explicit CopyChooser(const Instance& instance) : clock_{instance.clock} {
    for (const Order& order : instance.orders) {
      if (!order.copies.empty()) rotations_.emplace(order.terms.id, order);
    }
  }

  const Copy* next(const Commercial& commercial, const Break& slot) {
    const auto rotation = rotations_.find(commercial.order);
    if (rotation == rotations_.end() || !airing_name(commercial.order, commercial.id)) return nullptr;
    return rotation->second.next(airing_date(commercial.daypart, clock_, slot.start));
  }

 private:
  const ClockHours& clock_;
  std::map<std::string, CopyRotation> rotations_;
};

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
  std::vector<std::size_t> by_time(instance.breaks.size());
  std::iota(by_time.begin(), by_time.end(), 0);
  std::ranges::stable_sort(by_time, {}, [&](std::size_t b) { return instance.breaks[b].start; });
  CopyChooser copies{instance};
  for (const std::size_t b : by_time) {
    const Break& slot = instance.breaks[b];
    BreakView shown{.id = slot.id,
                    .start = slot.start,
                    .end = slot.end,
                    .level = slot.level,
                    .meta = slot.meta,
                    .floats_by = slot.floats_by};
    for (const Spot& spot : schedule.spots[b]) {
      const Commercial& commercial = instance.commercials[spot.commercial];
      shown.spots.push_back(spot_view_of(commercial, spot.start, copies.next(commercial, slot)));
    }
    by_channel[slot.channel].push_back(std::move(shown));
  }
  for (auto& [channel, breaks] : by_channel) view.channels.push_back({channel, std::move(breaks)});
  for (const Unplaced& entry : schedule.unplaced) {
    view.unplaced.push_back({instance.commercials[entry.commercial].id, entry.reason, entry.detail});
  }
  return view;
}

}  // namespace spotplan

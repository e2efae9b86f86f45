#pragma once

#include <algorithm>

#include "check/hourly_load.hpp"
#include "explain/wording.hpp"

namespace spotplan::explain {

inline Time earliest_start(const Commercial& commercial, Time free_from) {
  return std::max(free_from, commercial.release.value_or(free_from));
}

inline Time latest_end(const Commercial& commercial, const Break& slot) {
  return std::min(slot.end, commercial.expires.value_or(slot.end));
}

// The schedule that is being explained.
struct Scene {
  const Instance& instance;
  const Schedule& schedule;
  checker::HourlyLoads loads;

  [[nodiscard]] const std::vector<Spot>& spots_in(const Break& slot) const {
    return schedule.spots[static_cast<std::size_t>(&slot - instance.breaks.data())];
  }

  [[nodiscard]] checker::HourLoad load_of(const Break& slot, Time hour) const {
    const auto found = loads.find({slot.channel, hour});
    return found == loads.end() ? checker::HourLoad{} : found->second;
  }

  [[nodiscard]] bool crosses_hour(const Break& slot) const { return instance.clock.hour_end(slot.start) < slot.end; }

  // With its date only where the time of day would mislead.
  [[nodiscard]] wording::WallClock wall_clock(Time time, const Break& near) const {
    return {instance.clock, time, std::chrono::abs(time - near.start) >= std::chrono::hours{12}};
  }
};

// Appends at most a few of `items`, as "A, B or C".
template <class Items>
void write_choices(std::string& text, const Items& items) {
  constexpr std::size_t most = 4;
  const std::size_t shown = std::min(items.size(), most);
  for (std::size_t i = 0; i < shown; ++i) {
    if (i > 0) text += i + 1 == items.size() ? " or " : ", ";
    wording::append(text, items[i]);
  }
  if (items.size() > shown) wording::write(text, " or ", static_cast<std::int64_t>(items.size() - shown), " more");
}

}  // namespace spotplan::explain

#include "check/hourly_load.hpp"

#include "check/faults.hpp"
#include "explain/wording.hpp"

namespace spotplan::checker {

HourlyLoads hourly_loads(const Instance& instance, const Schedule& schedule) {
  HourlyLoads loads;
  if (!instance.rules.hourly_cap && instance.rules.channel_caps.empty()) return loads;
  for (const Airtime& fixed : instance.fixed_airtime) {
    if (!instance.rules.cap_of(fixed.channel)) continue;
    split_by_hour(instance.clock, fixed.start, fixed.end, [&](Time hour, Length part) {
      loads[{fixed.channel, hour}].fixed += part;
    });
  }
  for (std::size_t i = 0; i < instance.breaks.size(); ++i) {
    const std::string& channel = instance.breaks[i].channel;
    if (schedule.spots[i].empty() || !instance.rules.cap_of(channel)) continue;
    // Spots that touch are added as one stretch, which saves most of the look-ups.
    Time start = schedule.spots[i].front().start;
    Time end = start;
    const auto add = [&](Time hour, Length part) { loads[{channel, hour}].spots += part; };
    for (const Spot& spot : schedule.spots[i]) {
      if (spot.start != end) split_by_hour(instance.clock, std::exchange(start, spot.start), end, add);
      end = spot.start + instance.commercials[spot.commercial].duration;
    }
    split_by_hour(instance.clock, start, end, add);
  }
  return loads;
}

void check_hourly_caps(const Instance& instance, const Schedule& schedule, Faults& faults) {
  for (const auto& [where, load] : hourly_loads(instance, schedule)) {
    const auto& [channel, hour] = where;
    const Length cap = instance.rules.cap_of(std::string(channel)).value_or(Length::max());
    // What has aired cannot be undone, so it alone is no fault of the schedule.
    if (load.spots == Length{} || load.fixed + load.spots <= cap) continue;
    faults.push_back(wording::say(channel, " airs ", load.fixed + load.spots, " of commercials in the hour from ",
                                  wording::WallClock{instance.clock, hour, true}, ", over its hourly cap of ", cap));
  }
}

}  // namespace spotplan::checker

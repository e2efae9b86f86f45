#include "plan/hourly_cap.hpp"

#include <algorithm>

#include "plan/ledger.hpp"

namespace spotplan::running {

std::optional<Length> binding_cap(const Rules& rules, const std::string& channel) {
  const std::optional<Length> cap = rules.cap_of(channel);
  return cap && *cap < std::chrono::hours{1} ? cap : std::nullopt;
}

void add_load(HourlyLoad& load, const ClockHours& clock, Time start, Time end) {
  while (start < end) {
    const Time until = std::min(end, clock.hour_end(start));
    load[clock.hour_start(start)] += until - start;
    start = until;
  }
}

std::vector<Airtime> fixed_airtime(const Ledger& ledger, const std::string& channel, Time from, Time until) {
  const auto& spots = group_of(ledger.commercials.index().airtime, channel);
  std::vector<Airtime> airtime;
  if (spots.empty() || spots.rbegin()->time <= from - std::chrono::hours{1}) return airtime;
  const ClockHours clock = ledger.planning.time_zone.clock_hours(from, until);
  from = clock.hour_start(from);
  until = clock.hour_end(until);
  for (auto entry = spots.lower_bound({from + Length{1}}); entry != spots.end(); ++entry) {
    const Placement& spot = *entry->state->spot;
    if (spot.start < until) airtime.push_back({channel, std::max(spot.start, from), std::min(spot.end, until)});
  }
  return airtime;
}

HourlyLoad fixed_load(const Ledger& ledger, const std::string& channel, Time from, Time until) {
  HourlyLoad load;
  const std::vector<Airtime> airtime = fixed_airtime(ledger, channel, from, until);
  if (airtime.empty()) return load;
  const ClockHours clock = ledger.planning.time_zone.clock_hours(from, until);
  for (const Airtime& spot : airtime) add_load(load, clock, spot.start, spot.end);
  return load;
}

}  // namespace spotplan::running

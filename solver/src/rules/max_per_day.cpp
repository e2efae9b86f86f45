// `max_per_day`: the most airings of an order on one of its days, on all channels together.

#include <algorithm>
#include <map>
#include <set>

#include "rules/all_rules.hpp"

namespace spotplan::rules {
namespace {

using FixedAirings = std::map<std::pair<std::string_view, Date>, int>;

FixedAirings count_fixed_airings(const Instance& instance) {
  FixedAirings airings;
  for (const FixedSpot& spot : instance.fixed_spots) {
    if (spot.commercial->order.empty()) continue;
    if (const auto date = date_in(spot.commercial->daypart, instance.clock, spot.slot->start))
      ++airings[{spot.commercial->order, *date}];
  }
  return airings;
}

// The dates on which a break starts, and the day before each, in whose daypart it may lie.
std::set<Date> dates_with_breaks(const Instance& instance) {
  std::set<Date> dates;
  for (const Break& slot : instance.breaks) {
    const Date date = *date_in({}, instance.clock, slot.start);
    dates.insert({date - std::chrono::days{1}, date});
  }
  return dates;
}

void add_daily_limits(const Instance& instance, Constraints& constraints) {
  std::map<std::string_view, std::vector<std::size_t>> orders;
  for (std::size_t c = 0; c < instance.commercials.size(); ++c) {
    if (instance.commercials[c].max_per_day) orders[instance.commercials[c].order].push_back(c);
  }
  if (orders.empty()) return;
  const FixedAirings fixed = count_fixed_airings(instance);
  const std::set<Date> dates = dates_with_breaks(instance);
  for (auto& [order, commercials] : orders) {
    const Commercial& terms = instance.commercials[commercials.front()];
    CountLimit& limit = constraints.count_limits.emplace_back(CountLimit{std::move(commercials)});
    for (const Date date : dates) {
      const auto taken = fixed.find({order, date});
      limit.periods.push_back({daypart_start(terms.daypart, instance.clock, date),
                               daypart_end(terms.daypart, instance.clock, date),
                               std::max(0, *terms.max_per_day - (taken == fixed.end() ? 0 : taken->second))});
    }
    limit.describe = [&terms](const CountLimit::Period&, std::string& text) {
      wording::write(text, "is on a day on which order ", terms.order, " has its max_per_day of ", *terms.max_per_day);
    };
  }
}

}  // namespace

const Rule max_per_day{
    .add_constraints = add_daily_limits,
    // The day on which the clocks go back is longer.
    .reach =
        [](const Rules&, const Commercial& commercial) {
          return Reach{.on_any_channel =
                           commercial.max_per_day ? commercial.daypart.length() + std::chrono::hours{2} : Length{}};
        },
};

}  // namespace spotplan::rules

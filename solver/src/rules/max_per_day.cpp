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

// The runs of breaks that start in the daypart of one date. A date has two where the clocks go back over an end of it.
std::vector<CountLimit::Period> periods_of(const Daypart& daypart, const ClockHours& clock,
                                           const std::set<Time>& starts) {
  std::vector<CountLimit::Period> periods;
  std::optional<Date> last_date;
  for (const Time start : starts) {
    const std::optional<Date> date = date_in(daypart, clock, start);
    if (date && date != last_date)
      periods.push_back({.from = start, .key = static_cast<int>(date->time_since_epoch().count())});
    if (date) periods.back().until = start + Length{1};
    last_date = date;
  }
  return periods;
}

void add_daily_limits(const Instance& instance, Constraints& constraints) {
  std::map<std::string_view, std::vector<std::size_t>> orders;
  for (std::size_t c = 0; c < instance.commercials.size(); ++c) {
    if (instance.commercials[c].max_per_day) orders[instance.commercials[c].order].push_back(c);
  }
  if (orders.empty()) return;
  const FixedAirings fixed = count_fixed_airings(instance);
  std::set<Time> starts;
  for (const Break& slot : instance.breaks) starts.insert(slot.start);
  std::map<std::pair<Length, Length>, std::vector<CountLimit::Period>> by_daypart;
  for (auto& [order, commercials] : orders) {
    const Commercial& terms = instance.commercials[commercials.front()];
    const auto [periods, is_new] = by_daypart.try_emplace({terms.daypart.start, terms.daypart.end});
    if (is_new) periods->second = periods_of(terms.daypart, instance.clock, starts);
    CountLimit& limit = constraints.count_limits.emplace_back(CountLimit{std::move(commercials), periods->second});
    for (CountLimit::Period& period : limit.periods) {
      const auto taken = fixed.find({order, Date{std::chrono::days{period.key}}});
      period.room = std::max(0, *terms.max_per_day - (taken == fixed.end() ? 0 : taken->second));
    }
    limit.describe = [&terms](std::string& text) {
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

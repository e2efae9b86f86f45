// The part of Draw that adds traffic rules to an instance and its records.
#include <algorithm>

#include "enumeration/draw.hpp"

namespace spotplan::enumeration {

void Draw::set_clock(Instance& instance) {
  using std::chrono::minutes;
  if (!has(hourly_caps | caps | calendar | max_per_day)) return;
  // At +4:00 and +4:30, the top of the hour is midnight.
  constexpr std::array zones{0, 330, -210, 345, 240, 240, 270};
  if (chance(40)) return;
  const minutes ahead{zones[index(zones.size())]};
  instance.clock.offsets = {{earliest_time, ahead}};
  if (!has(caps | calendar | max_per_day) || chance(60)) return;
  constexpr std::array changes{60, -60, 30, -30};
  const minutes change{changes[index(changes.size())]};
  // A capped daypart can then come twice, and the rule for floating breaks speaks of one span.
  if (change < minutes{} && has(floating_breaks)) return;
  instance.clock.offsets.push_back({top_of_the_hour(instance), ahead + change});
}

void Draw::add_rules(Instance& instance) {
  if (uses(adjacent_separation, has(break_separation) ? 50 : 100)) instance.rules.separation = Separation::adjacent;
  if (uses(break_separation, 5) || uses(gaps, 15)) instance.rules.separation = Separation::none;
  if (uses(gaps, 75)) instance.rules.gaps = any_gaps();
  for (OrderTerms& terms : orders_) {
    if (uses(max_per_day, 75)) terms = {number(1, 3), chance(30) ? daypart(instance) : Daypart{}};
  }
  for (int count = uses(caps, 85) ? number(1, 2) : 0; count > 0; --count) {
    Cap cap{.limit = chance(3) ? Length{} : length(3, 18), .per_hour = chance(40)};
    if (chance(75)) cap.daypart = daypart(instance);
    if (chance(25)) cap.days = weekdays();
    if (chance(30)) cap.channels = names('T', channels_);
    instance.rules.caps.push_back(cap);
  }
  if (has(hourly_caps | caps) && uses(hourly_caps, has(caps) ? 40 : 85)) add_hourly_caps(instance);
}

void Draw::add_hourly_caps(Instance& instance) {
  if (chance(85)) instance.rules.hourly_cap = length(4, 20);
  for (int channel = 1; channel <= channels_; ++channel) {
    const std::string name = named('T', channel);
    if (chance(25)) instance.rules.channel_caps[name] = chance(30) ? std::nullopt : std::optional(length(0, 16));
    for (const int side : {-1, 1}) {
      const Time start = top_of_the_hour(instance) + side * std::chrono::minutes{50};
      if (chance(30)) instance.fixed_airtime.push_back({name, start, start + length(1, 12)});
    }
  }
}

Gaps Draw::any_gaps() {
  const auto gap = [&]() -> std::optional<Length> {
    if (chance(45)) return std::nullopt;
    return chance(20) ? Length{} : chance(10) ? Length{1} : length(1, chance(70) ? 8 : 30);
  };
  return {gap(), gap(), gap()};
}

// Its ends lie among the breaks, on the start of one, or hours away.
Daypart Draw::daypart(const Instance& instance) {
  const auto end = [&]() -> Length {
    if (chance(25)) return 6 * one_hour * number(0, 3);
    const bool on_a_break = !instance.breaks.empty() && chance(30);
    const Time time = on_a_break   ? instance.breaks[index(instance.breaks.size())].start
                      : chance(25) ? top_of_the_hour(instance)
                                   : top_of_the_hour(instance) + length(-20, 20);
    return time_of_day(instance.clock, time);
  };
  Daypart daypart{end(), end()};
  if (daypart.end == Length{} && chance(50)) daypart.end = one_day;
  return daypart;
}

Weekdays Draw::weekdays() { return {static_cast<std::uint8_t>(number(1, Weekdays::all) | 1 << number(0, 2))}; }

std::vector<std::string> Draw::names(char kind, int most) {
  std::vector<std::string> names{named(kind, number(1, most))};
  if (chance(30)) names.push_back(named(kind, number(1, most)));
  return names;
}

void Draw::add_terms(const Instance& instance, Commercial& commercial) {
  if (uses(weights, 70)) commercial.weight = chance(5) ? max_weight - number(0, 2) : number(1, chance(50) ? 3 : 40);
  if (uses(break_separation, 50) || uses(adjacent_separation, 70)) commercial.category = named('K', number(1, 3));
  if (uses(categories, 45)) commercial.categories = names('K', 4);
  if (uses(positions, restricted_ + 10)) {
    constexpr std::array places{1, 1, -1, -1, 2, 2, -2, 3, -3, 4};
    for (int count = number(1, 2); count > 0; --count) commercial.positions.push_back(places[index(places.size())]);
  }
  if (uses(named_breaks, restricted_ + 10)) {
    for (int count = number(1, 3); count > 0; --count) {
      const bool unknown = instance.breaks.empty() || chance(10);
      commercial.breaks.push_back(unknown ? "B0" : instance.breaks[index(instance.breaks.size())].id);
    }
  }
  if (uses(tags, restricted_)) commercial.only = names('G', 3);
  if (uses(tags, restricted_)) commercial.avoid = names('G', 4);
  if (uses(links, 35)) commercial.same_break = named('L', number(1, 3));
  if (has(calendar)) add_calendar(instance, commercial);
  if (has(gaps | max_per_day)) add_buyer(commercial);
}

void Draw::add_calendar(const Instance& instance, Commercial& commercial) {
  if (chance(restricted_)) commercial.days = weekdays();
  if (chance(restricted_ + 10)) commercial.daypart = daypart(instance);
  Date first = date_of(instance.clock, top_of_the_hour(instance)) + std::chrono::days{number(-2, 1)};
  for (int count = chance(restricted_) ? number(1, 2) : 0; count > 0; --count) {
    commercial.dates.push_back({first, first + std::chrono::days{number(0, 2)}});
    first = commercial.dates.back().last + std::chrono::days{2};
  }
}

// Advertisers, categories and orders have the same names on purpose: only a name of the same kind is shared.
void Draw::add_buyer(Commercial& commercial) {
  if (uses(gaps, 65)) commercial.advertiser = named('K', number(1, 3));
  if (uses(gaps, 20)) commercial.category = named('K', number(1, 3));
  if (uses(gaps, 30)) commercial.gaps = any_gaps();
  if (!uses(gaps, 30) && !uses(max_per_day, 65)) return;
  const std::size_t order = index(orders_.size());
  commercial.order = named('K', static_cast<int>(order) + 1);
  commercial.max_per_day = orders_[order].max_per_day;
  if (commercial.max_per_day) commercial.daypart = orders_[order].daypart;
}

// Each is in a break of its own, just before or after the others of its channel.
void Draw::add_fixed_spots(Instance& instance) {
  for (int count = number(0, 3); count > 0; --count) {
    const bool own_id = !instance.commercials.empty() && chance(15);
    Commercial spot = own_id ? instance.commercials[index(instance.commercials.size())] : commercial(instance);
    const bool aired = chance(50);
    Break slot{.id = named('F', ++ids_), .channel = named('T', number(1, channels_))};
    if (!aired && uses(floating_breaks, 30)) slot.floats_by = length(1, 6);
    auto [first, last] = extent_of(instance, slot.channel);
    const Length lead = length(0, 2);
    const Length duration = lead + spot.duration + length(0, 2);
    slot.start = chance(50) ? first - duration - length(0, 6) : last + length(0, 6);
    slot.end = slot.start + duration;
    const Time start = slot.start + lead;
    const Time end = start + spot.duration;
    instance.fixed_spots.push_back({std::make_shared<const Commercial>(std::move(spot)),
                                    std::make_shared<const Break>(std::move(slot)), start, end, aired});
  }
}

}  // namespace spotplan::enumeration

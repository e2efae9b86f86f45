#include "enumeration/draw.hpp"

#include <algorithm>

namespace spotplan::enumeration {
namespace {

std::string named(char kind, int number) { return kind + std::to_string(number); }

template <class Item>
void erase_at(std::vector<Item>& items, std::size_t index) {
  items.erase(items.begin() + static_cast<std::ptrdiff_t>(index));
}

}  // namespace

Draw::Draw(std::uint64_t seed, unsigned features) : state_(seed * 1'000'003 + features), features_(features) {
  constexpr std::array units{5000, 1000, 1001, 5005, 500, 1};
  unit_ = Length{units[index(units.size())]};
  jitter_ = chance(25);
  restricted_ = number(5, 55);
  channels_ = number(1, 3);
}

// SplitMix64.
int Draw::number(int low, int high) {
  std::uint64_t bits = state_ += 0x9e3779b97f4a7c15;
  bits = (bits ^ bits >> 30) * 0xbf58476d1ce4e5b9;
  bits = (bits ^ bits >> 27) * 0x94d049bb133111eb;
  return low + static_cast<int>((bits ^ bits >> 31) % static_cast<unsigned>(high - low + 1));
}

Length Draw::length(int low, int high) {
  const Length whole = unit_ * number(low, high);
  return jitter_ ? whole + Length{number(0, static_cast<int>(unit_.count()) / 3)} : whole;
}

Instance Draw::instance(Size size) {
  Instance instance;
  add_rules(instance);
  if (size == Size::tiny) {
    for (int count = chance(3) ? 0 : number(1, 4); count > 0; --count) add_break(instance);
    for (int count = number(0, 6); count > 0; --count) add_commercial(instance);
    return instance;
  }
  const int count = number(7, 10);
  const int percent_sold = number(60, 130);
  const auto is_short = [&] {
    Length airtime{};
    for (const Break& slot : instance.breaks) airtime += slot.end - slot.start;
    return airtime * percent_sold < unit_ * count * 400;
  };
  while (is_short()) add_break(instance);
  while (std::ssize(instance.commercials) < count) add_commercial(instance);
  return instance;
}

void Draw::add_rules(Instance& instance) {
  using std::chrono::minutes;
  if (uses(adjacent_separation, (features_ & break_separation) != 0 ? 50 : 100)) {
    instance.rules.separation = Separation::adjacent;
  }
  if (uses(break_separation, 5)) instance.rules.separation = Separation::none;
  if (!uses(hourly_caps, 85)) return;
  constexpr std::array zones{0, 330, -210, 345};
  if (chance(50)) instance.clock.offsets = {{earliest_time, minutes{zones[index(zones.size())]}}};
  if (chance(85)) instance.rules.hourly_cap = length(4, 20);
  for (int channel = 1; channel <= channels_; ++channel) {
    const std::string name = named('T', channel);
    if (chance(25)) instance.rules.channel_caps[name] = chance(30) ? std::nullopt : std::optional(length(0, 16));
    for (const int side : {-1, 1}) {
      const Time start = top_of_the_hour(instance) + side * minutes{50};
      if (chance(30)) instance.fixed_airtime.push_back({name, start, start + length(1, 12)});
    }
  }
}

void Draw::add_break(Instance& instance) {
  Break slot{.id = named('B', ++ids_), .channel = named('T', number(1, channels_))};
  slot.start = top_of_the_hour(instance) + length(-22, 2);
  for (const Break& other : instance.breaks) {
    if (other.channel != slot.channel) continue;
    slot.start = std::max(slot.start, other.end + (chance(30) ? Length{} : length(1, 8)));
  }
  slot.end = slot.start + length(4, 14);
  slot.level = chance(60) ? 1 : number(2, 3);
  if (uses(max_spots, 50)) slot.max_spots = number(1, 3);
  // Not in order of time or channel.
  const auto place = instance.breaks.begin() + number(0, static_cast<int>(instance.breaks.size()));
  instance.breaks.insert(place, std::move(slot));
}

Commercial Draw::commercial(const Instance& instance) {
  Commercial commercial;
  if (!instance.commercials.empty() && chance(15)) {
    commercial = instance.commercials[index(instance.commercials.size())];
    commercial.id = named('C', ++ids_);
    return commercial;
  }
  commercial.id = named('C', ++ids_);
  commercial.duration = chance(10) ? length(1, 9) : length(2, 6);
  const Time near =
      instance.breaks.empty() ? top_of_the_hour(instance) : instance.breaks[index(instance.breaks.size())].start;
  commercial.due = near + length(-6, 20);
  if (chance(restricted_ + 10)) commercial.release = near + length(-3, 6);
  if (uses(expiries, restricted_ + 10)) {
    commercial.expires = commercial.release.value_or(near) + commercial.duration + length(0, chance(50) ? 3 : 20);
  }
  if (chance(restricted_)) commercial.level = number(1, 3);
  if (chance(restricted_)) {
    // One past the last is a channel that has no break.
    for (int count = number(1, 3); count > 0; --count) {
      commercial.channels.push_back(named('T', number(1, channels_ + static_cast<int>(chance(20)))));
    }
  }
  add_traffic_fields(instance, commercial);
  return commercial;
}

void Draw::add_traffic_fields(const Instance& instance, Commercial& commercial) {
  if (uses(weights, 70)) commercial.weight = chance(5) ? max_weight - number(0, 2) : number(1, chance(50) ? 3 : 40);
  if (uses(break_separation, 50) || uses(adjacent_separation, 70)) commercial.category = named('K', number(1, 3));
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
}

void Draw::add_commercial(Instance& instance) {
  instance.commercials.push_back(commercial(instance));
  if ((features_ & (booked | waiting)) == 0) return;
  const Standing counted = uses(booked, 40) ? Standing::booked : Standing::regular;
  instance.standings.push_back(uses(waiting, 25) ? Standing::waiting : counted);
}

Lineup Draw::any_lineup(const Instance& instance) {
  Lineup lineup(instance.breaks.size());
  const int percent_placed = number(20, 100);
  for (std::size_t commercial = 0; commercial < instance.commercials.size() && !lineup.empty(); ++commercial) {
    Order& order = lineup[index(lineup.size())];
    if (chance(percent_placed)) order.insert(order.begin() + number(0, static_cast<int>(order.size())), commercial);
  }
  return lineup;
}

Lineup Draw::valid_lineup(const Instance& instance) {
  Lineup lineup(instance.breaks.size());
  for (std::size_t tries = lineup.empty() ? 0 : 6 * instance.commercials.size(); tries > 0; --tries) {
    Order& order = lineup[index(lineup.size())];
    const int place = number(0, static_cast<int>(order.size()));
    order.insert(order.begin() + place, index(instance.commercials.size()));
    if (!is_valid(instance, lineup)) order.erase(order.begin() + place);
  }
  return lineup;
}

void Draw::edit(Instance& instance, Lineup& lineup) {
  const int kind = number(0, 7);
  if (instance.commercials.empty() || (kind <= 1 && instance.commercials.size() < 11)) return add_commercial(instance);
  const std::size_t chosen = index(instance.commercials.size());
  if (kind <= 2) {
    erase_at(instance.commercials, chosen);
    if (!instance.standings.empty()) erase_at(instance.standings, chosen);
    for (Order& order : lineup) {
      std::erase(order, chosen);
      for (std::size_t& commercial : order) commercial -= static_cast<std::size_t>(commercial > chosen);
    }
  } else if (kind == 3) {
    Commercial changed = commercial(instance);
    changed.id = instance.commercials[chosen].id;
    instance.commercials[chosen] = changed;
  } else if (kind == 4) {
    instance.commercials[chosen].due += length(-8, 8);
  } else if (kind == 5 || instance.breaks.empty()) {
    add_break(instance);
    const auto added = std::ranges::find(instance.breaks, named('B', ids_), &Break::id);
    lineup.emplace(lineup.begin() + (added - instance.breaks.begin()));
  } else if (const std::size_t slot = index(lineup.size()); kind == 6) {
    Break& shrunk = instance.breaks[slot];
    (chance(50) ? shrunk.end : shrunk.start) = shrunk.start + (shrunk.end - shrunk.start + Length{1}) / 2;
    shrunk.start = std::min(shrunk.start, shrunk.end - Length{1});
  } else {
    erase_at(instance.breaks, slot);
    erase_at(lineup, slot);
  }
}

}  // namespace spotplan::enumeration

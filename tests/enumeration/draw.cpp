#include "enumeration/draw.hpp"

#include <algorithm>

#include "enumeration/pairs.hpp"

namespace spotplan::enumeration {
namespace {

template <class Item>
void erase_at(std::vector<Item>& items, std::size_t index) {
  items.erase(items.begin() + static_cast<std::ptrdiff_t>(index));
}

// Linked commercials wait together or not at all.
void align_standings(Instance& instance) {
  for (std::size_t later = 0; later < instance.standings.size(); ++later) {
    for (std::size_t earlier = 0; earlier < later; ++earlier) {
      const bool one_waits =
          (instance.standings[earlier] == Standing::waiting) != (instance.standings[later] == Standing::waiting);
      if (one_waits && are_linked(instance.commercials[earlier], instance.commercials[later])) {
        instance.standings[later] = instance.standings[earlier];
      }
    }
  }
}

}  // namespace

std::pair<Time, Time> extent_of(const Instance& instance, const std::string& channel) {
  std::pair extent{top_of_the_hour(instance), top_of_the_hour(instance)};
  const auto include = [&](const Break& slot) {
    if (slot.channel == channel) extent = {std::min(extent.first, slot.start), std::max(extent.second, slot.end)};
  };
  for (const Break& slot : instance.breaks) include(slot);
  for (const FixedSpot& fixed : instance.fixed_spots) include(*fixed.slot);
  return extent;
}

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
  set_clock(instance);
  add_rules(instance);
  // With gaps or caps, few partial schedules are alike, and enumeration is slower.
  const int count = size == Size::tiny ? number(0, 6) : number(7, has(gaps | caps | max_per_day) ? 9 : 10);
  if (size == Size::tiny) {
    for (int breaks = chance(3) ? 0 : number(1, 4); breaks > 0; --breaks) add_break(instance);
  } else {
    const int percent_sold = number(60, 130);
    const auto is_short = [&] {
      Length airtime{};
      for (const Break& slot : instance.breaks) airtime += slot.end - slot.start;
      return airtime * percent_sold < unit_ * count * 400;
    };
    while (is_short()) add_break(instance);
  }
  while (std::ssize(instance.commercials) < count) add_commercial(instance);
  if (has(fixed_spots)) add_fixed_spots(instance);
  return instance;
}

void Draw::add_break(Instance& instance) {
  Break slot{.id = named('B', ++ids_), .channel = named('T', number(1, channels_))};
  slot.start = top_of_the_hour(instance) + length(-22, 2);
  for (const Break& other : instance.breaks) {
    if (other.channel != slot.channel) continue;
    slot.start = std::max(slot.start, other.end + (chance(30) ? Length{} : length(1, 8)));
  }
  if (has(calendar | caps | max_per_day) && chance(15)) slot.start += one_day - length(0, 20);
  for (const FixedSpot& fixed : instance.fixed_spots) {
    if (fixed.slot->channel == slot.channel) slot.start = std::max(slot.start, fixed.slot->end);
  }
  slot.end = slot.start + length(4, 14);
  if (uses(tags, 75)) slot.tags = names('G', 3);
  if (uses(floating_breaks, 45)) slot.floats_by = length(1, 8);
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
  add_terms(instance, commercial);
  return commercial;
}

void Draw::add_commercial(Instance& instance) {
  instance.commercials.push_back(commercial(instance));
  if (!has(booked | waiting)) return;
  const Standing counted = uses(booked, 40) ? Standing::booked : Standing::regular;
  instance.standings.resize(instance.commercials.size() - 1, Standing::regular);  // Shrinking may have cleared them.
  instance.standings.push_back(uses(waiting, 25) ? Standing::waiting : counted);
  align_standings(instance);
}

Lineup Draw::any_lineup(const Instance& instance) {
  Lineup lineup(instance.breaks.size());
  const int percent_placed = number(20, 100);
  for (std::size_t commercial = 0; commercial < instance.commercials.size() && !lineup.empty(); ++commercial) {
    Sequence& sequence = lineup[index(lineup.size())];
    if (chance(percent_placed))
      sequence.insert(sequence.begin() + number(0, static_cast<int>(sequence.size())), commercial);
  }
  return lineup;
}

Lineup Draw::valid_lineup(const Instance& instance) {
  Lineup lineup(instance.breaks.size());
  for (std::size_t tries = lineup.empty() ? 0 : 6 * instance.commercials.size(); tries > 0; --tries) {
    Sequence& sequence = lineup[index(lineup.size())];
    const Sequence before = sequence;
    const std::size_t chosen = index(instance.commercials.size());
    for (std::size_t added = 0; added < instance.commercials.size(); ++added) {
      if (added != chosen && !are_linked(instance.commercials[added], instance.commercials[chosen])) continue;
      sequence.insert(sequence.begin() + number(0, static_cast<int>(sequence.size())), added);
    }
    if (!is_valid(instance, lineup)) sequence = before;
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
    for (Sequence& sequence : lineup) {
      std::erase(sequence, chosen);
      for (std::size_t& commercial : sequence) commercial -= static_cast<std::size_t>(commercial > chosen);
    }
  } else if (kind == 3) {
    Commercial changed = commercial(instance);
    changed.id = instance.commercials[chosen].id;
    instance.commercials[chosen] = changed;
    align_standings(instance);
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

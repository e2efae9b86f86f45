#include "enumeration/plain_rules.hpp"

#include <algorithm>

namespace spotplan::enumeration {
namespace {

template <class Value>
bool allows(const std::vector<Value>& list, const Value& value) {
  return list.empty() || std::count(list.begin(), list.end(), value) > 0;
}

void add_airtime(const Instance& instance, Time start, Time end, HourLoads& loads) {
  const Time cut = std::clamp(top_of_the_hour(instance), start, end);
  loads[0] += cut - start;
  loads[1] += end - cut;
}

bool meets_a_competitor(const Instance& instance, const Order& order, std::size_t place) {
  const std::string& category = instance.commercials[order[place]].category;
  if (category.empty() || instance.rules.separation == Separation::none) return false;
  for (std::size_t earlier = 0; earlier < place; ++earlier) {
    const bool too_near = instance.rules.separation == Separation::per_break || earlier + 1 == place;
    if (too_near && instance.commercials[order[earlier]].category == category) return true;
  }
  return false;
}

}  // namespace

Time top_of_the_hour(const Instance& instance) {
  using namespace std::chrono_literals;
  const Length ahead = instance.clock.offsets.empty() ? 0ms : instance.clock.offsets.front().ahead_of_utc;
  return std::chrono::sys_days{2027y / 3 / 1} + 20h - ahead;
}

std::vector<Time> ends_of(const Instance& instance, std::size_t slot, const Order& order) {
  std::vector<Time> ends;
  ends.reserve(order.size());
  Time end = instance.breaks[slot].start;
  for (const std::size_t index : order) {
    const Commercial& commercial = instance.commercials[index];
    end = std::max(end, commercial.release.value_or(end)) + commercial.duration;
    ends.push_back(end);
  }
  return ends;
}

HourLoads loads_of(const Instance& instance, std::size_t slot, const Order& order) {
  HourLoads loads{};
  const std::vector<Time> ends = ends_of(instance, slot, order);
  for (std::size_t place = 0; place < order.size(); ++place) {
    add_airtime(instance, ends[place] - instance.commercials[order[place]].duration, ends[place], loads);
  }
  return loads;
}

Length lateness_of(const Instance& instance, std::size_t slot, const Order& order) {
  Length lateness = Length::min();
  const std::vector<Time> ends = ends_of(instance, slot, order);
  for (std::size_t place = 0; place < order.size(); ++place) {
    if (instance.standing_of(order[place]) == Standing::waiting) continue;
    lateness = std::max(lateness, ends[place] - instance.commercials[order[place]].due);
  }
  return lateness;
}

bool can_begin_with(const Instance& instance, std::size_t slot, const Order& order) {
  const Break& room = instance.breaks[slot];
  if (room.max_spots && std::ssize(order) > *room.max_spots) return false;
  const std::vector<Time> ends = ends_of(instance, slot, order);
  for (std::size_t place = order.size(); place-- > 0;) {
    const Commercial& commercial = instance.commercials[order[place]];
    if (ends[place] > room.end || ends[place] > commercial.expires.value_or(room.end) ||
        room.level > commercial.level.value_or(room.level) || !allows(commercial.channels, room.channel) ||
        !allows(commercial.breaks, room.id) || meets_a_competitor(instance, order, place)) {
      return false;
    }
  }
  return true;
}

bool keeps_positions(const Instance& instance, const Order& order) {
  const int count = static_cast<int>(order.size());
  for (int place = 0; place < count; ++place) {
    const std::vector<int>& positions = instance.commercials[order[place]].positions;
    if (!allows(positions, place + 1) && !allows(positions, place - count)) return false;
  }
  return true;
}

bool keeps_cap(const Instance& instance, const std::string& channel, HourLoads loads) {
  const auto cap = instance.rules.cap_of(channel);
  if (!cap) return true;
  HourLoads total = loads;
  for (const Airtime& fixed : instance.fixed_airtime) {
    if (fixed.channel == channel) add_airtime(instance, fixed.start, fixed.end, total);
  }
  return (loads[0] == Length{} || total[0] <= *cap) && (loads[1] == Length{} || total[1] <= *cap);
}

bool is_valid(const Instance& instance, const Lineup& lineup) {
  std::vector<int> airings(instance.commercials.size());
  std::map<std::string, HourLoads> loads;
  for (std::size_t slot = 0; slot < lineup.size(); ++slot) {
    if (!can_begin_with(instance, slot, lineup[slot]) || !keeps_positions(instance, lineup[slot])) return false;
    for (const std::size_t commercial : lineup[slot]) {
      if (++airings[commercial] > 1) return false;
    }
    const HourLoads own = loads_of(instance, slot, lineup[slot]);
    HourLoads& sum = loads[instance.breaks[slot].channel];
    sum = {sum[0] + own[0], sum[1] + own[1]};
    if (!keeps_cap(instance, instance.breaks[slot].channel, sum)) return false;
  }
  return lineup.size() == instance.breaks.size();
}

std::vector<std::optional<std::size_t>> homes_of(const Instance& instance, const Lineup& lineup) {
  std::vector<std::optional<std::size_t>> homes(instance.commercials.size());
  for (std::size_t slot = 0; slot < lineup.size(); ++slot) {
    for (const std::size_t commercial : lineup[slot]) homes[commercial] = slot;
  }
  return homes;
}

Score score_of(const Instance& instance, const Lineup& lineup) {
  Score score;
  const auto homes = homes_of(instance, lineup);
  for (std::size_t commercial = 0; commercial < homes.size(); ++commercial) {
    if (homes[commercial] || instance.standing_of(commercial) == Standing::waiting) continue;
    score.unplaced_weight += instance.commercials[commercial].weight;
    score.unplaced_booked += static_cast<int>(instance.standing_of(commercial) == Standing::booked);
  }
  for (std::size_t slot = 0; slot < lineup.size(); ++slot) {
    score.max_lateness = std::max(score.max_lateness, lateness_of(instance, slot, lineup[slot]));
  }
  return score;
}

Lineup lineup_of(const Schedule& schedule) {
  Lineup lineup;
  for (const auto& spots : schedule.spots) {
    lineup.emplace_back();
    for (const Spot& spot : spots) lineup.back().push_back(spot.commercial);
  }
  return lineup;
}

Schedule schedule_of(const Instance& instance, const Lineup& lineup) {
  const Score score = score_of(instance, lineup);
  Schedule schedule{.unplaced_weight = score.unplaced_weight};
  if (score.max_lateness != Length::min()) schedule.max_lateness = score.max_lateness;
  if (!schedule.max_lateness && score.unplaced_weight == 0) schedule.status = Status::optimal;
  for (std::size_t slot = 0; slot < lineup.size(); ++slot) {
    const std::vector<Time> ends = ends_of(instance, slot, lineup[slot]);
    schedule.spots.emplace_back();
    for (std::size_t place = 0; place < ends.size(); ++place) {
      const std::size_t commercial = lineup[slot][place];
      schedule.spots.back().push_back({commercial, ends[place] - instance.commercials[commercial].duration});
    }
  }
  const auto homes = homes_of(instance, lineup);
  for (std::size_t commercial = 0; commercial < homes.size(); ++commercial) {
    if (homes[commercial] || instance.standing_of(commercial) == Standing::waiting) continue;
    schedule.unplaced.push_back({commercial});
  }
  return schedule;
}

std::optional<std::size_t> room_at_an_end(const Instance& instance, Lineup lineup, std::size_t commercial,
                                          Time before) {
  for (Order& order : lineup) std::erase(order, commercial);
  if (!is_valid(instance, lineup)) return std::nullopt;  // Another spot needs it for its position.
  for (std::size_t slot = 0; slot < lineup.size(); ++slot) {
    lineup[slot].push_back(commercial);
    if (ends_of(instance, slot, lineup[slot]).back() < before && is_valid(instance, lineup)) return slot;
    lineup[slot].pop_back();
  }
  return std::nullopt;
}

}  // namespace spotplan::enumeration

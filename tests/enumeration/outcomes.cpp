#include "enumeration/outcomes.hpp"

#include <algorithm>

namespace spotplan::enumeration {
namespace {

// For each set, its least lateness at each load on the current channel's cap.
using Table = std::vector<std::vector<std::pair<HourLoads, Length>>>;

void record(Table& table, Set set, HourLoads loads, Length lateness) {
  for (auto& [known_loads, known] : table[set]) {
    if (known_loads != loads) continue;
    known = std::min(known, lateness);
    return;
  }
  table[set].emplace_back(loads, lateness);
}

void try_orders(const Instance& instance, std::size_t slot, Order& order, Set set, Table& table) {
  if (keeps_positions(instance, order)) {
    const bool capped = instance.rules.cap_of(instance.breaks[slot].channel).has_value();
    record(table, set, capped ? loads_of(instance, slot, order) : HourLoads{}, lateness_of(instance, slot, order));
  }
  for (std::size_t next = 0; next < instance.commercials.size(); ++next) {
    if ((set >> next & 1) != 0 || instance.standing_of(next) == Standing::waiting) continue;
    order.push_back(next);
    if (can_begin_with(instance, slot, order)) try_orders(instance, slot, order, set | 1U << next, table);
    order.pop_back();
  }
}

Table with_break(const Instance& instance, std::size_t slot, const Table& before) {
  Table own(before.size());
  Order order;
  try_orders(instance, slot, order, 0, own);
  Table after(before.size());
  for (Set added = 0; added < own.size(); ++added) {
    for (const auto& [added_loads, added_lateness] : own[added]) {
      for (Set set = 0; set < before.size(); set = ((set | added) + 1) & ~added) {
        for (const auto& [loads, lateness] : before[set]) {
          const HourLoads sum{loads[0] + added_loads[0], loads[1] + added_loads[1]};
          if (!keeps_cap(instance, instance.breaks[slot].channel, sum)) continue;
          record(after, set | added, sum, std::max(lateness, added_lateness));
        }
      }
    }
  }
  return after;
}

Table without_loads(const Table& table) {
  Table plain(table.size());
  for (Set set = 0; set < table.size(); ++set) {
    for (const auto& [loads, lateness] : table[set]) record(plain, set, {}, lateness);
  }
  return plain;
}

}  // namespace

std::vector<Outcome> all_outcomes(const Instance& instance) {
  std::map<std::string, std::vector<std::size_t>> channels;
  for (std::size_t slot = 0; slot < instance.breaks.size(); ++slot) {
    channels[instance.breaks[slot].channel].push_back(slot);
  }
  Table table(std::size_t{1} << instance.commercials.size());
  record(table, 0, {}, Length::min());
  for (const auto& [channel, slots] : channels) {
    for (const std::size_t slot : slots) table = with_break(instance, slot, table);
    table = without_loads(table);
  }
  std::vector<Outcome> outcomes;
  for (Set set = 0; set < table.size(); ++set) {
    if (table[set].empty()) continue;
    Score score{.max_lateness = table[set].front().second};
    for (std::size_t commercial = 0; commercial < instance.commercials.size(); ++commercial) {
      if ((set >> commercial & 1) != 0 || instance.standing_of(commercial) == Standing::waiting) continue;
      score.unplaced_weight += instance.commercials[commercial].weight;
      score.unplaced_booked += static_cast<int>(instance.standing_of(commercial) == Standing::booked);
    }
    outcomes.push_back({set, score});
  }
  return outcomes;
}

Score best_of(const std::vector<Outcome>& outcomes) { return std::ranges::min(outcomes, {}, &Outcome::score).score; }

}  // namespace spotplan::enumeration

#include "enumeration/score.hpp"

#include <algorithm>

namespace spotplan::enumeration {

Length lateness_of(const Instance& instance, std::size_t slot, const Sequence& sequence) {
  Length lateness = Length::min();
  const std::vector<Time> ends = ends_of(instance, slot, sequence);
  for (std::size_t place = 0; place < sequence.size(); ++place) {
    if (instance.standing_of(sequence[place]) == Standing::waiting) continue;
    lateness = std::max(lateness, ends[place] - instance.commercials[sequence[place]].due);
  }
  return lateness;
}

std::vector<std::optional<std::size_t>> break_of_each(const Instance& instance, const Lineup& lineup) {
  std::vector<std::optional<std::size_t>> slots(instance.commercials.size());
  for (std::size_t slot = 0; slot < lineup.size(); ++slot) {
    for (const std::size_t commercial : lineup[slot]) slots[commercial] = slot;
  }
  return slots;
}

Score score_of(const Instance& instance, const Lineup& lineup) {
  Score score;
  const auto slots = break_of_each(instance, lineup);
  for (std::size_t commercial = 0; commercial < slots.size(); ++commercial) {
    if (slots[commercial] || instance.standing_of(commercial) == Standing::waiting) continue;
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
  const auto slots = break_of_each(instance, lineup);
  for (std::size_t commercial = 0; commercial < slots.size(); ++commercial) {
    if (slots[commercial] || instance.standing_of(commercial) == Standing::waiting) continue;
    schedule.unplaced.push_back({commercial});
  }
  return schedule;
}

}  // namespace spotplan::enumeration

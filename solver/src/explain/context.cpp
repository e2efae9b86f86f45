#include "explain/context.hpp"

namespace spotplan::explain {

ExplainContext::ExplainContext(const Instance& explained, const Constraints& constraints,
                               const std::vector<std::vector<Spot>>& spots)
    : instance(explained), constraints_(constraints), spots_(spots) {
  const auto on_commercial = [&](std::size_t commercial) -> OnCommercial& {
    on_commercials_.resize(instance.commercials.size());
    return on_commercials_[commercial];
  };
  const auto on_break = [&](std::size_t slot) -> OnBreak& {
    on_breaks_.resize(instance.breaks.size());
    return on_breaks_[slot];
  };
  for (const ConflictGroup& group : constraints.conflict_groups) {
    for (const auto& [commercial, distance] : group.commercials)
      on_commercial(commercial).groups.emplace_back(&group, distance);
  }
  for (const AllowedPlaces& places : constraints.allowed_places) on_commercial(places.commercial).places = &places;
  for (const CountLimit& limit : constraints.count_limits) {
    for (const std::size_t commercial : limit.commercials) on_commercial(commercial).count_limit = &limit;
  }
  for (const Link& link : constraints.links) {
    for (const std::size_t commercial : link.commercials) on_commercial(commercial).link = &link;
  }
  for (const SpotLimit& limit : constraints.spot_limits) on_break(limit.slot).spot_limit = &limit;
  for (const AirtimeLimit& limit : constraints.airtime_limits) {
    Length& room = rooms_.emplace_back(limit.room);
    for (const AirtimeLimit::Part& part : limit.parts) {
      on_break(part.slot).limited_parts.push_back({&limit, &part});
      for (const Spot& spot : spots[part.slot])
        room -= airtime_in(part, spot.start, spot.start + instance.commercials[spot.commercial].duration);
    }
  }
  homes_.resize(on_commercials_.size());
  for (std::size_t b = 0; b < spots.size() && !homes_.empty(); ++b) {
    for (const Spot& spot : spots[b]) homes_[spot.commercial] = &instance.breaks[b];
  }
}

Length ExplainContext::free_time_in(const Break& slot) const {
  free_times_.resize(instance.breaks.size());
  std::optional<Length>& free = free_times_[index_of(slot)];
  if (free) return *free;
  free = slot.end - slot.start;
  for (const Spot& spot : spots_in(slot)) *free -= instance.commercials[spot.commercial].duration;
  return *free;
}

const ConflictGroup* ExplainContext::conflict_between(const Commercial& one, const Commercial& other,
                                                      bool as_neighbours) const {
  if (on(one).link != nullptr && on(one).link == on(other).link) return nullptr;
  for (const auto& [group, distance] : on(one).groups) {
    if (group->only_as_neighbours != as_neighbours) continue;
    for (const auto& [others_group, others_distance] : on(other).groups) {
      if (others_group == group && std::max(distance, others_distance) != ConflictGroup::no_distance) return group;
    }
  }
  return nullptr;
}

}  // namespace spotplan::explain

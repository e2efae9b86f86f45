#include "build/fixed_conflicts.hpp"

#include <algorithm>

namespace spotplan::search {

FixedConflicts::FixedConflicts(const Instance& instance, const Constraints& constraints) : instance_(instance) {
  for (const ConflictGroup& group : constraints.conflict_groups) {
    if (group.fixed_spots.empty() || group.only_as_neighbours) continue;
    groups_of_.resize(instance.commercials.size());
    for (const auto& [commercial, distance] : group.commercials)
      groups_of_[commercial].emplace_back(groups_.size(), distance);
    groups_.emplace_back(instance, group, std::vector<const Break*>{});
  }
}

bool FixedConflicts::keep_out(std::size_t commercial, const Break& slot) const {
  return std::ranges::any_of(groups_of_[commercial], [&](const auto& membership) {
    return groups_[membership.first]
        .worst_clash(instance_.commercials[commercial], membership.second, slot)
        .has_value();
  });
}

}  // namespace spotplan::search

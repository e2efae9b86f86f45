#pragma once

#include <optional>
#include <unordered_map>
#include <utility>

#include "constraints/group_on_air.hpp"
#include "explain/context.hpp"

namespace spotplan::explain {

// Finds the spot, placed or fixed, that a conflict group keeps a commercial away from.
class Clashes {
 public:
  explicit Clashes(const ExplainContext& context) : context_(context) {}

  // The one for which most distance is missing, with its group.
  std::optional<std::pair<const ConflictGroup*, ConflictGroup::Clash>> worst(const Commercial& commercial,
                                                                             const Break& slot) {
    std::optional<std::pair<const ConflictGroup*, ConflictGroup::Clash>> found;
    for (const auto& [group, distance] : context_.on(commercial).groups) {
      if (group->only_as_neighbours) continue;
      const GroupOnAir& on_air = groups_.try_emplace(group, context_.instance, *group, context_.homes()).first->second;
      const auto clash = on_air.worst_clash(commercial, distance, slot);
      if (clash && (!found || clash->missing > found->second.missing)) found.emplace(group, *clash);
    }
    return found;
  }

 private:
  const ExplainContext& context_;
  std::unordered_map<const ConflictGroup*, GroupOnAir> groups_;
};

}  // namespace spotplan::explain

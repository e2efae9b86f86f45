#pragma once

#include <optional>
#include <unordered_map>
#include <utility>
#include <vector>

#include "explain/context.hpp"

namespace spotplan::explain {

// Finds the spot, placed or fixed, that a conflict group keeps a commercial away from.
class Clashes {
 public:
  explicit Clashes(const ExplainContext& context) : context_(context) {}

  // The one that it is furthest too near, with its group.
  std::optional<std::pair<const ConflictGroup*, ConflictGroup::Clash>> worst(const Commercial& commercial,
                                                                             const Break& slot);

 private:
  struct Member {
    const Break* slot = nullptr;
    const Commercial* commercial = nullptr;
    Length distance{};
  };
  struct OnAir {
    std::vector<Member> members;  // By channel, then start.
    Length widest{};              // No member whose break starts further before or after a break can clash with it.
  };
  const OnAir& on_air(const ConflictGroup& group);

  const ExplainContext& context_;
  std::unordered_map<const ConflictGroup*, OnAir> on_air_;
};

}  // namespace spotplan::explain

#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "constraints/constraints.hpp"

namespace spotplan {

// The members of a conflict group that have a break, indexed to find those that a newcomer would be too near.
class GroupOnAir {
 public:
  // The group's fixed spots, and those of its commercials that have a break in `homes`, which may be empty.
  GroupOnAir(const Instance& instance, const ConflictGroup& group, const std::vector<const Break*>& homes);

  // With the member for which most distance is missing. `distance` is the commercial's own in the group.
  [[nodiscard]] std::optional<ConflictGroup::Clash> worst_clash(const Commercial& commercial, Length distance,
                                                                const Break& slot) const;

 private:
  struct Member {
    const Break* slot = nullptr;
    const Commercial* commercial = nullptr;
    Length distance{};
  };
  std::string_view name_;
  std::vector<Member> members_;  // By channel, then start.
  Length widest_{};              // No member reaches further from the start of its break.
};

}  // namespace spotplan

#pragma once

#include <cstddef>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "constraints/constraints.hpp"

namespace spotplan::rules {

// Gathers commercials that share a name into one conflict group for each name.
class Grouping {
 public:
  // Each group starts as a copy of `pattern`.
  Grouping(Constraints& constraints, ConflictGroup pattern)
      : groups_(constraints.conflict_groups), pattern_(std::move(pattern)) {}

  // An empty name is shared with nobody.
  void add_commercial(std::string_view name, ConflictGroup::Member member) {
    if (name.empty()) return;
    const auto [entry, is_new] = numbers_.try_emplace(name, groups_.size());
    if (is_new) groups_.emplace_back(pattern_).name = name;
    std::vector<ConflictGroup::Member>& members = groups_[entry->second].commercials;
    if (members.empty() || members.back().index != member.index) members.push_back(member);
  }

  // After all commercials.
  void add_fixed_spot(std::string_view name, ConflictGroup::Member member) {
    if (const auto entry = numbers_.find(name); entry != numbers_.end())
      groups_[entry->second].fixed_spots.push_back(member);
  }

 private:
  std::vector<ConflictGroup>& groups_;
  ConflictGroup pattern_;
  std::unordered_map<std::string_view, std::size_t> numbers_;
};

}  // namespace spotplan::rules

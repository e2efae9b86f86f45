#pragma once

#include <cstddef>
#include <utility>
#include <vector>

#include "constraints/group_on_air.hpp"

namespace spotplan::search {

// The breaks that fixed spots keep each commercial out of.
class FixedConflicts {
 public:
  FixedConflicts(const Instance& instance, const Constraints& constraints);

  [[nodiscard]] bool concern(std::size_t commercial) const {
    return !groups_of_.empty() && !groups_of_[commercial].empty();
  }
  [[nodiscard]] bool keep_out(std::size_t commercial, const Break& slot) const;

 private:
  const Instance& instance_;
  std::vector<GroupOnAir> groups_;
  std::vector<std::vector<std::pair<std::size_t, Length>>> groups_of_;  // With the commercial's distance in each.
};

}  // namespace spotplan::search

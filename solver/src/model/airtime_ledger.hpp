#pragma once

#include <span>
#include <vector>

#include "model/problem.hpp"

namespace spotplan::search {

Ms airtime_in(const Problem& problem, const Slot& slot, const Share& share, std::span<const AdId> sequence);
// No sequence of ads this long in all puts less on air in the share. It never falls as `load` grows.
Ms least_airtime(const Slot& slot, const Share& share, Ms load);

// The room that is left under each airtime limit.
class AirtimeLedger {
 public:
  explicit AirtimeLedger(const Problem& problem);

  [[nodiscard]] Ms room(int limit) const { return rooms_[limit]; }
  [[nodiscard]] bool allows(SlotId slot, std::span<const AdId> before, std::span<const AdId> after) const {
    return rooms_.empty() || has_room(problem_->slots[slot], before, after);
  }
  void replace(SlotId slot, std::span<const AdId> before, std::span<const AdId> after) {
    if (!rooms_.empty()) charge(problem_->slots[slot], before, after);
  }

 private:
  [[nodiscard]] bool has_room(const Slot& slot, std::span<const AdId> before, std::span<const AdId> after) const;
  void charge(const Slot& slot, std::span<const AdId> before, std::span<const AdId> after);

  const Problem* problem_;
  std::vector<Ms> rooms_;
};

}  // namespace spotplan::search

#pragma once

#include <span>
#include <vector>

#include "model/problem.hpp"

// The one rule that reaches across breaks.
namespace spotplan::search {

// Fills `hours` and ties the slots to them. Hours whose breaks cannot reach the cap are left out.
void add_capped_hours(Problem& problem, const Instance& instance);
void note_latest_releases(Problem& problem);

Ms airtime_in(const Problem& problem, const Slot& slot, const HourShare& share, std::span<const int> order);

// No order of ads this long in all puts less on air in the share. It never falls as `load` grows.
Ms least_airtime(const Slot& slot, const HourShare& share, Ms load);

// The airtime left in each capped hour.
class CapLedger {
 public:
  explicit CapLedger(const Problem& problem);

  [[nodiscard]] Ms room(int hour) const { return room_[hour]; }
  [[nodiscard]] bool allows(int slot, std::span<const int> before, std::span<const int> after) const;
  void replace(int slot, std::span<const int> before, std::span<const int> after);

 private:
  template <class Visit>
  void each_growth(int slot, std::span<const int> before, std::span<const int> after, Visit visit) const;

  const Problem* problem_;
  std::vector<Ms> room_;
};

}  // namespace spotplan::search

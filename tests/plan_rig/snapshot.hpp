#pragma once

#include <map>
#include <memory>
#include <string>
#include <vector>

#include "plan/plan.hpp"

namespace spotplan::rig {

// A plan as its state changes tell it.
struct Snapshot {
  std::map<std::string, CommercialState> commercials;
  std::map<std::string, BreakState> breaks;
  std::map<std::string, OrderState> orders;
  std::shared_ptr<const ScheduleView> schedule;
  Time now;

  void update(const Plan& plan, const std::vector<StateChange>& changes);
};

struct Showing {
  const BreakView* slot = nullptr;
  const SpotView* spot = nullptr;
};
// By commercial. Throws if one has two spots.
std::map<std::string, Showing> showings_of(const ScheduleView& schedule);

// For a plan that has just published. Each throws at the first fault.
void expect_sound(const Snapshot& plan, const PlanSettings& settings);
// For one that has nothing left to do: its spots and reserved room keep every rule together.
void expect_sound_room(const Snapshot& plan, const PlanSettings& settings);
void expect_as_good_as_cold(const Snapshot& plan, const PlanSettings& settings);
// No commercial that is unplaced or late would do better at the end of an open break.
void expect_no_gain_at_an_end(const Snapshot& plan, const PlanSettings& settings);

}  // namespace spotplan::rig

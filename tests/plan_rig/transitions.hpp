#pragma once

#include "plan_rig/snapshot.hpp"

namespace spotplan::rig {

// What may happen to a plan in one step. Each throws at the first fault.

// After an event that was not rejected, the plan holds what the event says, stale versions aside.
void expect_applied(const Snapshot& before, const Snapshot& after, const Event& event);

// Nothing is lost, airs twice, airs unpublished or changes once locked, unless `event` says so.
void expect_lawful(const Snapshot& before, const Snapshot& after, const Event& event, const PlanSettings& settings);

// `changes` names each commercial that was placed, moved or bumped since the previous revision, and no other.
void expect_true_changes(const Snapshot& before, const Snapshot& after);

}  // namespace spotplan::rig

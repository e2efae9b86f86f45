#pragma once

#include "plan_rig/snapshot.hpp"

namespace spotplan::rig {

// Checks of what goes on air, with arithmetic of their own. Each throws at the first fault.

// A spot that has just locked keeps its tags, its gaps and its order's daily limit against all that is locked or aired.
void expect_new_locks_keep_the_rules(const Snapshot& before, const Snapshot& after, const PlanSettings& settings);

// No period of an order has more airings, aired or still to come, than `spots`, unless that many had aired or locked.
// The counts of each order add up.
void expect_no_order_over_delivered(const Snapshot& plan, const Plan& counted);

// Fill lies in its break, and overlaps nothing.
void expect_sound_fill(const Snapshot& plan);

}  // namespace spotplan::rig

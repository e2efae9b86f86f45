#pragma once

#include "plan/state/ledger.hpp"

namespace spotplan::running {

inline bool is_within_lock(const Ledger& ledger, const Break& slot) {
  return earliest_start(slot) <= ledger.now + ledger.planning.lock;
}

// A fresh break is owed one solve first, unless it has begun: spots in the past would count as aired and be lost.
bool is_due_to_lock(const Ledger& ledger, const BreakState& slot);

// Fixes the spots that an open break was last published with, less those that events have since made invalid. A spot
// that started by `played_until` has aired as published, whatever has become of its commercial.
void lock_break(Ledger& ledger, const BreakState& slot, Time played_until);

// After a locked break has changed: drops each spot that is no longer valid, unless it has aired.
void drop_invalid_spots(Ledger& ledger, const BreakState& slot);

}  // namespace spotplan::running

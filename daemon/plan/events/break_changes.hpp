#pragma once

#include "plan/state/ledger.hpp"

namespace spotplan::running {

// The steps that break events and cues share.

Phase first_phase(const Ledger& ledger, const Break& slot);

// Gives the break these terms. Its spots and fill move with it.
void move_break(Ledger& ledger, const BreakState& known, const Break& slot);

// The break ended at this time: a spot that started no sooner has not aired, unless it started before `too_old`.
// It is locked again, to be dropped with the others that no longer fit.
void take_back_spots_after(Ledger& ledger, const BreakState& slot, Time end, Time too_old);

}  // namespace spotplan::running

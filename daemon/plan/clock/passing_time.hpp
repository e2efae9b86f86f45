#pragma once

#include <optional>

#include "plan/state/ledger.hpp"

namespace spotplan::running {

// Does all that is due by `ledger.now`: breaks enter, lock and end, spots air, commercials expire, ids are forgotten.
void catch_up(Ledger& ledger);

// When `catch_up` next has something to do, or a floating break's span is over.
std::optional<Time> next_due(const Ledger& ledger);

// For a break that goes beyond the horizon again.
void put_off(Ledger& ledger, const BreakState& slot);

// Spots that have not aired are planned again.
void cancel_break(Ledger& ledger, const BreakState& slot);

// Cancels a floating break whose cue never came. Sending it again as it was changes nothing.
void give_up_on_cue(Ledger& ledger, const BreakState& slot);
// For each whose span was over before the time, up to which every event must have been read.
void give_up_on_cues(Ledger& ledger, Time read_until);

}  // namespace spotplan::running

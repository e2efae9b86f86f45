#pragma once

#include <optional>

#include "plan/ledger.hpp"

namespace spotplan::running {

// Does all that is due by `ledger.now`: breaks enter, lock and end, spots air, commercials expire, ids are forgotten.
void catch_up(Ledger& ledger);

// When `catch_up` next has something to do.
std::optional<Time> next_due(const Ledger& ledger);

// For a break that goes beyond the horizon again.
void put_off(Ledger& ledger, const BreakState& slot);

}  // namespace spotplan::running

#pragma once

#include "plan/state/ledger.hpp"

namespace spotplan::running {

// Forgets the commercials, breaks, orders and fillers that have been over for long enough.
void forget_the_past(Ledger& ledger);
// When there is next something to forget; Time::max() if never.
Time next_to_forget(const Ledger& ledger);

}  // namespace spotplan::running

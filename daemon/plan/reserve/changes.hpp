#pragma once

#include "plan/problem/horizon.hpp"

namespace spotplan::running {

// For the commercials and breaks that have changed: notes who could air beyond the horizon, and what the look-ahead is
// to try for whom. It reserves nothing, and it is quick enough to come before every solve.
void note_changes(Ledger& ledger, const Horizon& horizon);

// What follows for one that has no room on time beyond the horizon.
Search search_after_on_time(const Horizon& horizon, const CommercialState& state);

}  // namespace spotplan::running

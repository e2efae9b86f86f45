#pragma once

#include "plan/horizon.hpp"
#include "plan/rooms.hpp"

namespace spotplan::running {

// Brings up to date who has room set aside beyond the horizon, and who merely fits a break there. It looks only at
// the commercials and breaks that are marked unsorted, and at those without room that could gain from them.
void sort_out_waiting(Ledger& ledger, Rooms& rooms, const Horizon& horizon);

}  // namespace spotplan::running

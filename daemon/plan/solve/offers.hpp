#pragma once

#include <vector>

#include "plan/problem/horizon.hpp"

namespace spotplan::running {

// Of the commercials that wait, those worth offering the horizon's spare room: those that have a spot there, and the
// earliest due, to half as much again as each break holds. A plan with few offers them all. Some may come twice.
std::vector<const CommercialState*> offers_for(const Ledger& ledger, const Horizon& horizon);

}  // namespace spotplan::running

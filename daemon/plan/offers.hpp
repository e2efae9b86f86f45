#pragma once

#include <vector>

#include "plan/horizon.hpp"

namespace spotplan::running {

// Of the commercials that have room set aside, those worth offering the horizon's spare room: the earliest due, to
// half as much again as each break holds. A plan with few such commercials offers them all.
std::vector<const CommercialState*> offers_for(const Ledger& ledger, const Horizon& horizon);

}  // namespace spotplan::running

#pragma once

#include <string>

#include "plan/state/ledger.hpp"

namespace spotplan::running {

// For unplaced commercials that no solve explains. Neither changes with every break that comes or goes, as a plan
// may have very many of them to publish.

std::string why_no_break(const Commercial& commercial, const Ledger& ledger);
std::string why_expired(const CommercialState& state, const PlanningSettings& planning);

}  // namespace spotplan::running

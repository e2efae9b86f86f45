#pragma once

#include "plan/state/ledger.hpp"

namespace spotplan::running {

SpotView spot_view(const CommercialState& state, const Placement& spot);
// With its spots and fill.
BreakView break_view(const Ledger& ledger, const BreakState& state);

}  // namespace spotplan::running

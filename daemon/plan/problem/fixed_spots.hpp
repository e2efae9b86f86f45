#pragma once

#include <span>
#include <vector>

#include "plan/state/ledger.hpp"

namespace spotplan::running {

enum class Counted { locked_and_aired, all };

// The spots in other breaks that can limit these commercials in these breaks: those within the reach of a rule, and
// those of their linked partners.
std::vector<FixedSpot> fixed_spots_around(const Ledger& ledger, std::span<const BreakState* const> breaks,
                                          std::span<const CommercialState* const> commercials, Counted counted);

std::vector<FixedSpot> all_locked_and_aired(const Ledger& ledger);

// The other open and later breaks whose spots can limit these commercials in these breaks.
std::vector<const BreakState*> breaks_within_reach(const Ledger& ledger, std::span<const BreakState* const> breaks,
                                                   std::span<const CommercialState* const> commercials);

// After the spots of a locked break have changed other than as planned.
void recheck_room_around(Ledger& ledger, const BreakState& slot);

}  // namespace spotplan::running

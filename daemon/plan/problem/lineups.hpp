#pragma once

#include <span>
#include <vector>

#include "plan/state/ledger.hpp"

namespace spotplan::running {

struct TimedCommercial {
  const CommercialState* state = nullptr;
  Time start;
  Time end;
};

// Who is in a break, in airing order: its locked or aired spots; its reserved room; or, in an open break, the proposals
// and the spots of those that do not wait.
std::vector<const CommercialState*> lineup_of(const Ledger& ledger, const BreakState& slot);
// With their times. Those that a break which has shrunk can no longer hold are left out.
std::vector<TimedCommercial> timed_lineup_of(const Ledger& ledger, const BreakState& slot);
// Each as early as the one before it and its release allow.
std::vector<TimedCommercial> lay_out(const Break& slot, std::span<const CommercialState* const> lineup);

// Whether it would be on time there if it were alone.
inline bool is_on_time_in(const Break& slot, const CommercialState& state) {
  return std::max(slot.start, state.release()) + state.commercial->duration <= state.commercial->due;
}

// With `keep_booked`, whether it wins a tie.
inline bool is_booked(const Ledger& ledger, const CommercialState& state) {
  return ledger.planning.keep_booked &&
         (state.spot || state.has_room() || state.make_good || state.commercial->due < ledger.now);
}

// The instance with these breaks and commercials, and nothing fixed.
Instance instance_of(const Ledger& ledger, std::span<const BreakState* const> breaks,
                     std::span<const CommercialState* const> commercials);
// Their lineups, by the commercials' numbers.
Lineup numbered_lineup(const Ledger& ledger, std::span<const BreakState* const> breaks,
                       std::span<const CommercialState* const> commercials);

}  // namespace spotplan::running

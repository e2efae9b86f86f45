#pragma once

#include <string>
#include <vector>

#include "plan/causes.hpp"
#include "plan/indexes.hpp"
#include "plan/table.hpp"
#include "settings/settings.hpp"

namespace spotplan::running {

// A plan's commercials and breaks as they stand now, and the small steps that events and time share.
struct Ledger {
  Table<CommercialState, CommercialIndex> commercials;
  Table<BreakState, BreakIndex> breaks;
  PlanningSettings planning;
  Time now;
  Causes causes;
  std::vector<std::string> unexpired;  // Ids that may have been expired at the last revision, and are no longer.

  [[nodiscard]] std::vector<const CommercialState*> spots_of(const BreakState& slot) const {
    return copy_of(group_of(commercials.index().spots, slot.id()));
  }

  // A later break is marked for sorting as it comes and goes.
  void set_phase(const BreakState& slot, Phase phase);
  void mark_unsorted(const BreakState& slot);
  // Whatever room it had set aside is free for others.
  void set_stage(const CommercialState& state, Stage stage);
  // Back to planning, or to cancelled if it was withdrawn. It still has its spot.
  void unfix(const CommercialState& state);
  // Takes the spot from its break; it is planned again unless it is cancelled or expired.
  void drop_spot(const CommercialState& state);
  // The spot counts as aired for good, whatever becomes of its break's id.
  void detach_spot(const CommercialState& state);
};

}  // namespace spotplan::running

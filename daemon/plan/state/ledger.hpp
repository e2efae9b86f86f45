#pragma once

#include <set>
#include <string>
#include <vector>

#include "plan/state/causes.hpp"
#include "plan/state/indexes.hpp"
#include "plan/state/table.hpp"
#include "settings/settings.hpp"

namespace spotplan::running {

// A cue takes a moment to arrive. One that is read within this time of its own counts as read on time.
inline constexpr Length cue_grace = std::chrono::seconds{2};

// What has happened since a look-ahead began, and may put its result in doubt.
struct Meanwhile {
  std::set<std::string> rechecked;  // Ids of breaks.
  std::set<std::string> locked;
};

// A plan's entities as they stand now, and the small steps that events, time and solves share.
struct Ledger {
  Table<CommercialState, CommercialIndex> commercials;
  Table<BreakState, BreakIndex> breaks;
  Table<OrderState, OrderIndex> orders;
  Table<FillerState, FillerIndex> fillers;
  PlanningSettings planning;
  SolverSettings solver;
  Time now;
  bool room_freed = false;  // These two are as in PlanHead.
  bool room_unpublished = false;
  Causes causes;
  std::vector<std::string> unexpired;       // Ids that may have been expired at the last revision, and are no longer.
  std::set<std::string> orders_to_recount;  // Their locked and aired spots have changed other than as planned.
  std::optional<Meanwhile> meanwhile;       // While a look-ahead runs.

  void configure(const PlanSettings& settings);
  void touch_everything() { commercials.index().touched = {}; }
  void touch_nothing();
  // Right from a year before now to a year after the last break.
  [[nodiscard]] const ClockHours& clock() const;
  [[nodiscard]] bool could_take(const Break& slot, const Commercial& commercial) const {
    return spotplan::could_take(planning.rules, clock(), slot, commercial);
  }

  // How far apart two breaks can be while a spot in one still limits those in the other.
  [[nodiscard]] Length longest_reach() const;

  [[nodiscard]] std::vector<const CommercialState*> spots_of(const BreakState& slot) const {
    return copy_of(group_of(commercials.index().spots, slot.id()));
  }
  // Where one that is being planned stands in the horizon: its proposal, or else its spot. Null if it waits.
  [[nodiscard]] const BreakState* open_break_of(const CommercialState& state) const;
  [[nodiscard]] const BreakState* overlapping_neighbour(const BreakState& slot) const;

  // The room in a break that enters the horizon becomes a proposal.
  void set_phase(const BreakState& slot, Phase phase);
  void mark_changed(const BreakState& slot);
  void mark_for_recheck(const BreakState& slot);
  void mark_for_fill(const BreakState& slot);
  void mark_open_breaks_for_fill();

  // Whatever room it had is free for others.
  void set_stage(const CommercialState& state, Stage stage);
  void mark_changed(const CommercialState& state);  // It loses its room.
  void set_search(const CommercialState& state, Search search);
  // Back to planning, or to cancelled if it was withdrawn. It still has its spot.
  void unfix(const CommercialState& state);
  // Takes the spot from its break; it is planned again unless it is cancelled or expired.
  void drop_spot(const CommercialState& state);
  // The spot counts as aired for good, whatever becomes of its break's id.
  void detach_spot(const CommercialState& state);

 private:
  mutable ClockHours clock_;
  mutable TimeSpan clock_span_{latest_time, earliest_time};
};

}  // namespace spotplan::running

#include "plan/events/break_changes.hpp"

namespace spotplan::running {

Phase first_phase(const Ledger& ledger, const Break& slot) {
  if (slot.floats_by == Length{} && slot.end <= ledger.now) return Phase::ended;
  return earliest_start(slot) > ledger.now + ledger.planning.horizon ? Phase::later : Phase::fresh;
}

void move_break(Ledger& ledger, const BreakState& known, const Break& slot) {
  const Length shift = slot.start - known.slot.start;
  for (const CommercialState* state : ledger.spots_of(known)) {
    ledger.commercials.edit(*state, [&](CommercialState& next) {
      next.spot->channel = slot.channel;
      next.spot->start += shift;
      next.spot->end += shift;
      next.spot->awaits_cue = slot.floats_by > Length{};
      if (next.fixed()) next.retained_from = slot.end;
    });
  }
  // Reserved room may now count on another day, against a `max_per_day` that holds on other channels too.
  CommercialIndex& index = ledger.commercials.index();
  for (const auto& [rank, state] : group_of(index.reserved, known.id())) index.touched.note(*state);
  ledger.mark_for_fill(known);
  ledger.breaks.edit(known, [&](BreakState& state) {
    state.slot = slot;
    for (FillView& fill : state.fill) {
      fill.start += shift;
      fill.end += shift;
    }
    // Fill that is on air when the break ends is cut. Any other that no longer fits is chosen again.
    std::erase_if(state.fill, [&](const FillView& fill) {
      return fill.end > slot.end && (fill.start >= slot.end || fill.start >= ledger.now || state.awaits_cue());
    });
    for (FillView& fill : state.fill) fill.end = std::min(fill.end, slot.end);
    if (state.open_from) *state.open_from += shift;
    if (state.open_from >= slot.end || state.awaits_cue()) state.open_from.reset();
  });
}

void take_back_spots_after(Ledger& ledger, const BreakState& slot, Time end, Time too_old) {
  for (const CommercialState* state : ledger.spots_of(slot)) {
    if (state->stage != Stage::aired || state->spot->start < std::max(end, too_old)) continue;
    state->withdrawn ? ledger.drop_spot(*state) : ledger.set_stage(*state, Stage::locked);
  }
}

}  // namespace spotplan::running

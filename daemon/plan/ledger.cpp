#include "plan/ledger.hpp"

namespace spotplan::running {

void Ledger::set_phase(const BreakState& slot, Phase phase) {
  breaks.edit(slot, [&](BreakState& state) {
    state.unsorted = state.unsorted || state.phase == Phase::later || phase == Phase::later;
    state.phase = phase;
  });
}

void Ledger::mark_unsorted(const BreakState& slot) {
  if (!slot.unsorted) breaks.edit(slot, [](BreakState& state) { state.unsorted = true; });
}

void Ledger::set_stage(const CommercialState& state, Stage stage) {
  if (state.has_room()) mark_unsorted(breaks.at(state.later->break_id));
  if (state.stage == Stage::expired) unexpired.push_back(state.id());
  commercials.edit(state, [&](CommercialState& changed) {
    changed.stage = stage;
    changed.later.reset();
    changed.unsorted = stage == Stage::planning;
    changed.listed = false;
    changed.delisted = false;
    changed.withdrawn = stage == Stage::aired && changed.withdrawn;
    if (stage == Stage::expired || stage == Stage::cancelled) changed.retained_from = now;
  });
}

void Ledger::unfix(const CommercialState& state) {
  if (state.fixed()) set_stage(state, state.withdrawn ? Stage::cancelled : Stage::planning);
}

void Ledger::drop_spot(const CommercialState& state) {
  unfix(state);
  detach_spot(state);
}

void Ledger::detach_spot(const CommercialState& state) {
  commercials.edit(state, [](CommercialState& changed) { changed.spot->in_break = false; });
}

}  // namespace spotplan::running

#include "plan/passing_time.hpp"
#include "plan/updates.hpp"
#include "text/format.hpp"
#include "text/words.hpp"

namespace spotplan::running {
namespace {

Phase first_phase(const Ledger& ledger, const Break& slot) {
  if (slot.end <= ledger.now) return Phase::ended;
  return slot.start > ledger.now + ledger.planning.horizon ? Phase::later : Phase::fresh;
}

Rejection refuse_move(const Ledger& ledger, const Break& old) {
  return {"too_late", "break " + in_quotes(old.id) + " started at " +
                          format_time(old.start, ledger.planning.time_zone) + ", more than the horizon of " +
                          format_length(ledger.planning.horizon) +
                          " ago, and counts as aired; give a new break a new id, and report spots that did not air "
                          "as missed"};
}

void carry_spots(Ledger& ledger, const BreakState& known, const Break& slot) {
  const Length shift = slot.start - known.slot.start;
  for (const CommercialState* spot : ledger.spots_of(known)) {
    ledger.commercials.edit(*spot, [&](CommercialState& state) {
      state.spot = Placement{slot.id, slot.channel, state.spot->start + shift, state.spot->end + shift};
      if (state.fixed()) state.retained_from = slot.end;
    });
  }
}

// A start after now says that the break has not run, even if its old one has passed.
void rewind(Ledger& ledger, const BreakState& known) {
  const std::vector<const CommercialState*> spots = ledger.spots_of(known);
  const bool stays_locked = known.slot.start <= ledger.now + ledger.planning.lock;
  for (const CommercialState* spot : spots) {
    if (!stays_locked) {
      ledger.unfix(*spot);
    } else if (spot->withdrawn) {
      ledger.drop_spot(*spot);
    } else {
      ledger.set_stage(*spot, Stage::locked);
    }
  }
  const bool is_like_new = spots.empty() && known.phase == Phase::ended;
  ledger.set_phase(known, is_like_new ? Phase::fresh : stays_locked ? Phase::locked : Phase::open);
}

}  // namespace

Outcome update(Ledger& ledger, const Break& slot, Version version) {
  const BreakState* known = ledger.breaks.find(slot.id);
  const Phase phase = first_phase(ledger, slot);
  if (known == nullptr) {
    ledger.breaks.insert({.slot = slot, .version = version, .phase = phase, .unsorted = phase == Phase::later});
    return Effect::added;
  }
  if (!take_version(ledger.breaks, *known, version) || known->slot == slot) return Effect::none;

  const bool is_new = known->phase == Phase::cancelled;
  const bool has_not_run = known->fixed() && slot.start != known->slot.start && slot.start > ledger.now;
  if (has_not_run && ledger.now > known->slot.start + ledger.planning.horizon) return refuse_move(ledger, known->slot);

  carry_spots(ledger, *known, slot);
  ledger.breaks.edit(*known, [&](BreakState& state) { state.slot = slot; });
  if (is_new || known->phase == Phase::later) {
    ledger.set_phase(*known, phase);
  } else if (has_not_run) {
    rewind(ledger, *known);
  } else if (known->phase == Phase::ended && slot.end > ledger.now) {
    ledger.set_phase(*known, Phase::locked);
  }
  if (known->is_open() && phase == Phase::later) put_off(ledger, *known);
  return is_new ? Effect::added : Effect::changed;
}

Outcome update(Ledger& ledger, const CancelBreak& cancel, Version version) {
  const BreakState* known = ledger.breaks.find(cancel.id);
  if (known == nullptr) {
    if (version) ledger.breaks.insert({{.id = cancel.id, .end = ledger.now}, version, Phase::cancelled});
    return Effect::none;
  }
  if (!take_version(ledger.breaks, *known, version) || known->phase == Phase::cancelled) return Effect::none;
  for (const CommercialState* spot : ledger.spots_of(*known)) {
    spot->stage == Stage::aired ? ledger.detach_spot(*spot) : ledger.drop_spot(*spot);
  }
  ledger.set_phase(*known, Phase::cancelled);
  ledger.breaks.edit(
      *known, [&](BreakState& state) { state.slot = {.id = cancel.id, .end = std::max(state.slot.end, ledger.now)}; });
  return Effect::changed;
}

}  // namespace spotplan::running

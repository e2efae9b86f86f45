#include "plan/clock/locking.hpp"
#include "plan/clock/passing_time.hpp"
#include "plan/events/break_changes.hpp"
#include "plan/events/updates.hpp"
#include "text/format.hpp"
#include "text/words.hpp"

namespace spotplan::running {
namespace {

Rejection refuse_move(const Ledger& ledger, const Break& old) {
  return {"too_late", "break " + in_quotes(old.id) + " started at " +
                          format_time(old.start, ledger.planning.time_zone) + ", more than the horizon of " +
                          format_length(ledger.planning.horizon) +
                          " ago, and counts as aired; give a new break a new id, and report spots that did not air "
                          "as missed"};
}

// The break has not run, even if its old start has passed.
void undo_run(Ledger& ledger, const BreakState& known) {
  const std::vector<const CommercialState*> spots = ledger.spots_of(known);
  const bool stays_locked = is_within_lock(ledger, known.slot);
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

// A floating break that has had its cue keeps the times of that cue, unless it is moved to after now.
Break as_it_will_run(Ledger& ledger, const BreakState& known, const Break& sent) {
  const bool is_moved = sent.start != known.as_sent.value_or(known.slot).start && sent.start > ledger.now;
  const bool keeps_times = known.cue && sent.floats_by > Length{} && !is_moved;
  ledger.breaks.edit(known, [&](BreakState& state) {
    state.as_sent = keeps_times ? std::optional{sent} : std::nullopt;
    if (is_moved) state.cue.reset();
  });
  if (!keeps_times) return sent;
  Break slot = sent;
  slot.start = known.slot.start;
  slot.end = known.slot.end;
  slot.floats_by = {};
  return slot;
}

}  // namespace

Outcome update(Ledger& ledger, const Break& sent, Version version) {
  const BreakState* known = ledger.breaks.find(sent.id);
  if (known == nullptr) {
    const Phase phase = first_phase(ledger, sent);
    ledger.breaks.insert({.slot = sent, .version = version, .phase = phase, .changed = phase == Phase::later});
    ledger.mark_for_fill(ledger.breaks.at(sent.id));
    return Effect::added;
  }
  if (!take_version(ledger.breaks, *known, version) || known->as_sent.value_or(known->slot) == sent)
    return Effect::none;

  const Break slot = as_it_will_run(ledger, *known, sent);
  const Phase phase = first_phase(ledger, slot);
  const Time long_ago = ledger.now - ledger.planning.horizon;
  const bool is_new = known->phase == Phase::cancelled;
  const bool is_moved_ahead = slot.start != known->slot.start && slot.start > ledger.now;
  const bool has_not_run = known->fixed() && (known->awaits_cue() || is_moved_ahead);
  if (has_not_run && !known->awaits_cue() && known->slot.start < long_ago) return refuse_move(ledger, known->slot);

  move_break(ledger, *known, slot);
  if (is_new || known->phase == Phase::later) {
    ledger.set_phase(*known, phase);
  } else if (has_not_run && (is_moved_ahead || !is_within_lock(ledger, slot))) {
    undo_run(ledger, *known);
  } else if (known->phase == Phase::ended && phase != Phase::ended) {
    ledger.set_phase(*known, Phase::locked);
  }
  ledger.mark_for_fill(*known);
  take_back_spots_after(ledger, *known, slot.end, long_ago);
  if (known->is_open() && phase == Phase::later) put_off(ledger, *known);
  return is_new ? Effect::added : Effect::changed;
}

Outcome update(Ledger& ledger, const CancelBreak& cancel, Version version) {
  const BreakState* known = ledger.breaks.find(cancel.id);
  if (known == nullptr) {
    if (version) ledger.breaks.insert({{.id = cancel.id, .end = ledger.now}, version, Phase::cancelled});
    return Effect::none;
  }
  if (!take_version(ledger.breaks, *known, version)) return Effect::none;
  const bool was_cancelled = known->phase == Phase::cancelled;
  if (!was_cancelled || known->as_sent) cancel_break(ledger, *known);
  return was_cancelled ? Effect::none : Effect::changed;
}

}  // namespace spotplan::running

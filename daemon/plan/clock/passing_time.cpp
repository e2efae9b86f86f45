#include "plan/clock/passing_time.hpp"

#include "plan/clock/locking.hpp"
#include "plan/clock/retention.hpp"
#include "plan/orders/airings.hpp"

namespace spotplan::running {
namespace {

void move_horizon(Ledger& ledger) {
  const Time edge = ledger.now + ledger.planning.horizon;
  const BreakIndex& index = ledger.breaks.index();
  // The edge comes back when the clock steps far back, or `horizon` is lowered.
  while (!index.open.empty() && index.open.rbegin()->key > edge) {
    put_off(ledger, *index.open.rbegin()->state);
    ledger.causes.add(Cause::horizon);
  }
  for (const BreakState* slot : copy_of(index.later, edge)) {
    ledger.set_phase(*slot, Phase::fresh);
    ledger.causes.add(Cause::horizon);
  }
}

void lock_and_end_breaks(Ledger& ledger) {
  for (const BreakState* slot : copy_of(ledger.breaks.index().open, ledger.now + ledger.planning.lock)) {
    if (is_due_to_lock(ledger, *slot)) lock_break(ledger, *slot, ledger.now);
  }
  for (const BreakState* slot : copy_of(ledger.breaks.index().locked, ledger.now)) {
    ledger.set_phase(*slot, Phase::ended);
    ledger.causes.add(Cause::break_end);
  }
}

// One whose partners have aired is free of them, and may now find a place.
void free_partners_of(Ledger& ledger, const CommercialState& aired) {
  for (const CommercialState* partner :
       copy_of(group_of(ledger.commercials.index().by_link, link_of(*aired.commercial)))) {
    if (partner->stage != Stage::planning || partner->has_room()) continue;
    ledger.mark_changed(*partner);
    ledger.causes.add(Cause::partner);
  }
}

void air_and_expire(Ledger& ledger) {
  for (const CommercialState* state : copy_of(ledger.commercials.index().deadlines, ledger.now)) {
    if (state->stage != Stage::locked) ledger.causes.add(Cause::expiry);
    ledger.set_stage(*state, state->stage == Stage::locked ? Stage::aired : Stage::expired);
    if (state->stage == Stage::aired) free_partners_of(ledger, *state);
  }
}

}  // namespace

void catch_up(Ledger& ledger) {
  move_horizon(ledger);
  lock_and_end_breaks(ledger);
  recount_orders(ledger);
  air_and_expire(ledger);
  forget_the_past(ledger);
}

std::optional<Time> next_due(const Ledger& ledger) {
  const BreakIndex& breaks = ledger.breaks.index();
  Time next = next_to_forget(ledger);
  const auto consider = [&](const auto& timeline, Length delay) {
    if (!timeline.empty()) next = std::min(next, timeline.begin()->key + delay);
  };
  consider(breaks.later, -ledger.planning.horizon);
  consider(breaks.locked, Length{});
  consider(ledger.commercials.index().deadlines, Length{});
  // One whose span is over waits for the events to be read, not for a time.
  if (const auto first = breaks.awaiting_cue.lower_bound({ledger.now}); first != breaks.awaiting_cue.end()) {
    next = std::min(next, first->key + Length{1});
  }
  for (const auto& [start, slot] : breaks.open) {
    next = std::min(next,
                    slot->phase == Phase::fresh ? latest_start(slot->slot) + Length{1} : start - ledger.planning.lock);
    if (slot->phase == Phase::open) break;
  }
  return next == Time::max() ? std::nullopt : std::optional{std::max(next, ledger.now)};
}

void put_off(Ledger& ledger, const BreakState& slot) {
  for (const CommercialState* state : ledger.spots_of(slot)) ledger.drop_spot(*state);
  ledger.set_phase(slot, Phase::later);
}

void cancel_break(Ledger& ledger, const BreakState& slot) {
  for (const CommercialState* spot : ledger.spots_of(slot)) {
    spot->stage == Stage::aired ? ledger.detach_spot(*spot) : ledger.drop_spot(*spot);
  }
  ledger.set_phase(slot, Phase::cancelled);
  ledger.breaks.edit(slot, [&](BreakState& state) {
    state = {.slot = {.id = state.id(), .end = std::max(state.slot.end, ledger.now)},
             .version = state.version,
             .phase = Phase::cancelled,
             .changed = state.changed};
  });
}

void give_up_on_cue(Ledger& ledger, const BreakState& slot) {
  Break as_sent = slot.slot;
  cancel_break(ledger, slot);
  ledger.breaks.edit(slot, [&](BreakState& state) { state.as_sent = std::move(as_sent); });
}

void give_up_on_cues(Ledger& ledger, Time read_until) {
  const Time over_by = std::min(read_until, ledger.now) - Length{1};
  for (const BreakState* slot : copy_of(ledger.breaks.index().awaiting_cue, over_by)) {
    give_up_on_cue(ledger, *slot);
    ledger.causes.add(Cause::no_cue);
  }
}

}  // namespace spotplan::running

#include "plan/passing_time.hpp"

#include "plan/hourly_cap.hpp"
#include "plan/locking.hpp"

namespace spotplan::running {
namespace {

void move_horizon(Ledger& ledger) {
  const Time edge = ledger.now + ledger.planning.horizon;
  const BreakIndex& index = ledger.breaks.index();
  // The edge comes back when the clock steps far back, or `horizon` is lowered.
  while (!index.open.empty() && index.open.rbegin()->time > edge) {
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

void expire(Ledger& ledger, const CommercialState& state) {
  ledger.set_stage(state, Stage::expired);
  ledger.causes.add(Cause::expiry);
}

void forget(Ledger& ledger, const CommercialState& state) {
  // However short `retention` is, the hourly cap must go on counting a spot to the end of its hour.
  if (state.stage == Stage::aired && binding_cap(ledger.planning.rules, state.spot->channel)) {
    if (const Time counted_until = state.spot->end + std::chrono::hours{1}; counted_until > ledger.now) {
      return ledger.commercials.edit(state, [&](CommercialState& kept) { kept.retained_from = counted_until; });
    }
  }
  if (state.is_on_expired_list()) {
    ledger.unexpired.push_back(state.id());
    ledger.causes.add(Cause::retention);
    // One that expired before it was due is remembered for longer than it is listed.
    if (state.remembered_from() + ledger.planning.retention > ledger.now) {
      return ledger.commercials.edit(state, [](CommercialState& kept) { kept.delisted = true; });
    }
  }
  ledger.commercials.erase(state);
}

void age_commercials(Ledger& ledger) {
  const CommercialIndex& index = ledger.commercials.index();
  for (const CommercialState* state : copy_of(index.alarms, ledger.now)) {
    state->stage == Stage::locked ? ledger.set_stage(*state, Stage::aired) : expire(ledger, *state);
  }
  for (const CommercialState* state : copy_of(index.retained, ledger.now - ledger.planning.retention)) {
    state->stage == Stage::planning ? expire(ledger, *state) : forget(ledger, *state);
  }
}

void forget_breaks(Ledger& ledger) {
  for (const BreakState* slot : copy_of(ledger.breaks.index().past, ledger.now - ledger.planning.retention)) {
    for (const CommercialState* state : ledger.spots_of(*slot)) ledger.detach_spot(*state);
    ledger.breaks.erase(*slot);
  }
}

}  // namespace

void catch_up(Ledger& ledger) {
  move_horizon(ledger);
  lock_and_end_breaks(ledger);
  age_commercials(ledger);
  forget_breaks(ledger);
}

std::optional<Time> next_due(const Ledger& ledger) {
  const PlanningSettings& planning = ledger.planning;
  const BreakIndex& breaks = ledger.breaks.index();
  Time next = Time::max();
  const auto consider = [&](const auto& timeline, Length delay) {
    if (!timeline.empty()) next = std::min(next, timeline.begin()->time + delay);
  };
  consider(breaks.later, -planning.horizon);
  consider(breaks.locked, Length{});
  consider(breaks.past, planning.retention);
  consider(ledger.commercials.index().alarms, Length{});
  consider(ledger.commercials.index().retained, planning.retention);
  for (const auto& [start, slot] : breaks.open) {
    next = std::min(next, slot->phase == Phase::fresh ? start + Length{1} : start - planning.lock);
    if (slot->phase == Phase::open) break;
  }
  return next == Time::max() ? std::nullopt : std::optional{std::max(next, ledger.now)};
}

void put_off(Ledger& ledger, const BreakState& slot) {
  for (const CommercialState* state : ledger.spots_of(slot)) ledger.drop_spot(*state);
  ledger.set_phase(slot, Phase::later);
}

}  // namespace spotplan::running

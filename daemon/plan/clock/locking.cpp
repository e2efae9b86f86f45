#include "plan/clock/locking.hpp"

#include "plan/problem/fixed_spots.hpp"
#include "plan/problem/lineups.hpp"

namespace spotplan::running {
namespace {

void drop_what_breaks_a_rule(Ledger& ledger, const BreakState& slot, bool order_in_doubt) {
  const std::vector<const CommercialState*> states = ledger.spots_of(slot);
  if (std::ranges::all_of(states, [](const CommercialState* state) { return state->stage == Stage::aired; })) return;
  const std::array breaks{&slot};
  Instance instance = instance_of(ledger, breaks, states);
  instance.fixed_spots = fixed_spots_around(ledger, breaks, states, Counted::locked_and_aired);
  std::vector<LockedSpot> spots;
  spots.reserve(states.size());
  for (const CommercialState* state : states) {
    spots.push_back({spots.size(), state->spot->start, state->stage == Stage::aired});
  }
  for (const std::size_t k : spots_to_drop(instance, std::move(spots), order_in_doubt)) ledger.drop_spot(*states[k]);
}

}  // namespace

bool is_due_to_lock(const Ledger& ledger, const BreakState& slot) {
  if (slot.phase == Phase::fresh) return latest_start(slot.slot) < ledger.now;
  return slot.phase == Phase::open && is_within_lock(ledger, slot.slot);
}

void lock_break(Ledger& ledger, const BreakState& slot, Time played_until) {
  for (const CommercialState* state : ledger.spots_of(slot)) {
    const bool played = !slot.awaits_cue() && state->spot->start <= played_until;
    if (!played && state->stage != Stage::planning) {
      ledger.drop_spot(*state);
      continue;
    }
    if (!played && state->spot->end != state->spot->start + state->commercial->duration) ledger.mark_for_fill(slot);
    const bool withdrawn = state->stage == Stage::cancelled && !(state->airing && state->airing->dropped);
    ledger.set_stage(*state, played ? Stage::aired : Stage::locked);
    ledger.commercials.edit(*state, [&](CommercialState& fixed) {
      fixed.withdrawn = withdrawn;
      fixed.retained_from = slot.slot.end;
      if (!played) fixed.spot->end = fixed.spot->start + fixed.commercial->duration;
    });
  }
  ledger.set_phase(slot, Phase::locked);
  drop_what_breaks_a_rule(ledger, slot, true);
  // Its spots were solved around the room that was reserved then.
  if (ledger.room_unpublished) recheck_room_around(ledger, slot);
  if (ledger.meanwhile) ledger.meanwhile->locked.insert(slot.id());
  ledger.causes.add(Cause::lock);
}

void drop_invalid_spots(Ledger& ledger, const BreakState& slot) { drop_what_breaks_a_rule(ledger, slot, false); }

}  // namespace spotplan::running

#include "plan/solve/recording.hpp"

#include "plan/orders/copies.hpp"
#include "plan/solve/added_time.hpp"

namespace spotplan::running {
namespace {

using States = std::vector<const CommercialState*>;

void set_spot(Ledger& ledger, const CommercialState& state, std::optional<Placement> spot) {
  ledger.commercials.edit(
      state, [&](CommercialState& next) { next.spot = std::move(spot); }, &CommercialIndex::update_spot);
}

void set_proposal(Ledger& ledger, const CommercialState& state, std::optional<Proposal> proposal) {
  if (state.proposal == proposal) return;
  ledger.commercials.edit(
      state, [&](CommercialState& next) { next.proposal = std::move(proposal); }, &CommercialIndex::update_planning);
}

// Those that have just arrived or lost their place, and that the schedule does not place.
States newly_left_out(const Ledger& ledger, const HorizonProblem& problem, const Schedule& schedule) {
  const CommercialIndex& index = ledger.commercials.index();
  if (ledger.breaks.index().later.empty()) return {};
  Unordered<CommercialState> states = index.seeking_if_unplaced;
  states.insert(index.dropped.begin(), index.dropped.end());
  for (const Unplaced& entry : schedule.unplaced) {
    const CommercialState* state = problem.commercials[entry.commercial];
    if (state->search == Search::postpone || state->spot || state->proposal) states.insert(state);
  }
  for (const BreakState* slot : problem.breaks) {
    for (const auto& [start, state] : group_of(index.spots, slot->id())) {
      // It may be in no solve of the horizon any more.
      if (state->later && !state->waits() && !state->proposal) states.insert(state);
    }
  }
  for (const auto& spots : schedule.spots) {
    for (const Spot& spot : spots) states.erase(problem.commercials[spot.commercial]);
  }
  std::erase_if(states, [](const CommercialState* state) {
    const bool has_tried = state->proposal == Proposal{} && state->search != Search::if_unplaced;
    return state->stage != Stage::planning || state->waits() || has_tried;
  });
  return copy_of(states);
}

void pass_on_to_look_ahead(Ledger& ledger, const HorizonProblem& problem, const Schedule& schedule) {
  for (const CommercialState* state : newly_left_out(ledger, problem, schedule))
    ledger.set_search(*state, Search::anywhere);
  for (const CommercialState* state : copy_of(ledger.commercials.index().seeking_if_unplaced)) {
    ledger.set_search(*state, Search::none);
  }
}

}  // namespace

bool leaves_one_to_look_ahead(const Ledger& ledger, const HorizonProblem& problem, const Schedule& schedule) {
  return !newly_left_out(ledger, problem, schedule).empty();
}

void propose_spots(Ledger& ledger, const HorizonProblem& problem, const Schedule& schedule) {
  pass_on_to_look_ahead(ledger, problem, schedule);
  for (const CommercialState* state : copy_of(ledger.commercials.index().dropped)) {
    if (state->stage == Stage::planning && !state->waits()) set_proposal(ledger, *state, Proposal{});
  }
  for (const Unplaced& entry : schedule.unplaced) {
    const CommercialState& state = *problem.commercials[entry.commercial];
    if (state.spot || state.proposal) set_proposal(ledger, state, Proposal{});
  }
  for (std::size_t b = 0; b < problem.breaks.size(); ++b) {
    for (int rank = 0; const Spot& spot : schedule.spots[b]) {
      set_proposal(ledger, *problem.commercials[spot.commercial], Proposal{problem.breaks[b]->id(), rank++});
    }
  }
}

void record_spots(Ledger& ledger, const HorizonProblem& problem, const Schedule& schedule) {
  pass_on_to_look_ahead(ledger, problem, schedule);
  const CommercialIndex& index = ledger.commercials.index();
  while (!index.proposed.empty()) set_proposal(ledger, *index.proposed.begin()->second.begin()->state, {});

  States unplaced = copy_of(index.dropped);
  std::vector<std::pair<const CommercialState*, Placement>> placed;
  for (std::size_t b = 0; b < problem.breaks.size(); ++b) {
    const BreakState& slot = *problem.breaks[b];
    if (!slot.is_open()) continue;
    const std::vector<Spot>& spots = schedule.spots[b];
    const auto& before = group_of(index.spots, slot.id());
    const auto is_same = [&](const auto& old, const Spot& spot) {
      return old.state == problem.commercials[spot.commercial] && old.key == spot.start &&
             old.state->spot->end == spot.start + old.state->commercial->duration;
    };
    const auto [first_gone, first_new] = std::ranges::mismatch(before, spots, is_same);
    if (first_gone != before.end() || first_new != spots.end()) ledger.mark_for_fill(slot);
    for (auto old = first_gone; old != before.end(); ++old) unplaced.push_back(old->state);
    for (auto spot = first_new; spot != spots.end(); ++spot) {
      const CommercialState* state = problem.commercials[spot->commercial];
      placed.emplace_back(state, Placement{.break_id = slot.id(),
                                           .channel = slot.slot.channel,
                                           .start = spot->start,
                                           .end = spot->start + state->commercial->duration,
                                           .awaits_cue = slot.awaits_cue()});
    }
  }
  for (const CommercialState* state : unplaced) set_spot(ledger, *state, {});
  for (auto& [state, spot] : placed) set_spot(ledger, *state, std::move(spot));
  for (const BreakState* slot : problem.breaks) {
    if (slot->phase == Phase::fresh) ledger.set_phase(*slot, Phase::open);
  }
  lock_added_spots(ledger, problem, schedule);
  choose_copies(ledger);
  ledger.room_unpublished = false;
}

}  // namespace spotplan::running

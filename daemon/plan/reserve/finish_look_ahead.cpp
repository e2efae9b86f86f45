#include "plan/problem/fixed_spots.hpp"
#include "plan/problem/lineups.hpp"
#include "plan/reserve/changes.hpp"
#include "plan/reserve/look_ahead.hpp"

namespace spotplan::running {
namespace {

class Finisher {
 public:
  Finisher(Ledger& ledger, const LookAhead& look, const Schedule& schedule, Meanwhile meanwhile)
      : ledger_(ledger),
        look_(look),
        instance_(look.job->instance),
        schedule_(schedule),
        meanwhile_(std::move(meanwhile)),
        horizon_(ledger),
        is_placed_(look.entries.size()) {}

  void run() {
    if (!find_breaks()) return;
    for (const LookAhead::Entry& entry : look_.entries) states_.push_back(unchanged(entry));
    for (const auto& spots : schedule_.spots) {
      for (const Spot& spot : spots) is_placed_[spot.commercial] = true;
    }
    const bool is_better = look_.kind == Part::Kind::on_time || is_an_improvement();
    if (is_better) {
      for (std::size_t b = 0; b < breaks_.size(); ++b) place_all_in(b);
    }
    std::vector<const std::string*> refusals(states_.size());
    for (const Unplaced& entry : schedule_.unplaced) refusals[entry.commercial] = &entry.detail;
    for (std::size_t k = 0; k < states_.size(); ++k) {
      if (states_[k] == nullptr || (is_better && is_placed_[k])) continue;
      if (is_better || !look_.entries[k].had_place) {
        leave_out(*states_[k], look_.entries[k], refusals[k], is_better);
      } else if (look_.entries[k].search != Search::none) {
        ledger_.set_search(*states_[k], Search::none);
      }
    }
    for (const LookAhead::Entry& entry : look_.skipped) {
      const CommercialState* state = unchanged(entry);
      if (state == nullptr) continue;
      const bool is_on_time = look_.kind == Part::Kind::on_time;
      change(*state, state->later, state->proposal, is_on_time ? next_search_after_on_time(*state) : Search::none);
    }
    for (const std::string& id : meanwhile_.locked) {
      if (const BreakState* slot = ledger_.breaks.find(id); slot != nullptr && has_reserved_)
        recheck_room_around(ledger_, *slot);
    }
    if (touches_horizon_ || changes_risk_) ledger_.causes.add(Cause::look_ahead);
    ledger_.room_unpublished = ledger_.room_unpublished || touches_horizon_;
  }

 private:
  bool find_breaks() {
    for (std::size_t b = 0; b < instance_.breaks.size(); ++b) {
      const BreakState* slot = ledger_.breaks.find(instance_.breaks[b].id);
      if (slot == nullptr || slot->slot != instance_.breaks[b]) return false;
      if (look_.phases[b] == Phase::later ? slot->phase != Phase::later : !slot->is_open()) return false;
      breaks_.push_back(slot);
    }
    return true;
  }

  [[nodiscard]] const CommercialState* unchanged(const LookAhead::Entry& entry) const {
    const CommercialState* state = ledger_.commercials.find(entry.commercial->id);
    const bool is_same = state != nullptr && state->commercial.pointer() == entry.commercial.pointer();
    return is_same && state->stage == Stage::planning && !state->changed ? state : nullptr;
  }

  // More weight placed, or the same commercials less late. Ties stay as they are, so that the look-ahead comes to rest.
  [[nodiscard]] bool is_an_improvement() const {
    Weight gain = 0;
    bool has_same_commercials = true;
    for (std::size_t k = 0; k < is_placed_.size(); ++k) {
      if (is_placed_[k] == look_.entries[k].had_place) continue;
      has_same_commercials = false;
      gain += is_placed_[k] ? instance_.commercials[k].weight : -instance_.commercials[k].weight;
    }
    // A proven loss means that the places were no longer valid.
    if (!has_same_commercials) return gain > 0 || (gain < 0 && is_proven());
    Length added_lateness{};
    for (std::size_t b = 0; b < breaks_.size(); ++b) {
      for (const Spot& spot : schedule_.spots[b]) added_lateness += std::max(Length{}, lateness_of(spot));
      for (const auto& [state, start, end] : timed_lineup_of(ledger_, *breaks_[b])) {
        added_lateness -= std::max(Length{}, end - state->commercial->due);
      }
    }
    return added_lateness < Length{};
  }

  [[nodiscard]] bool is_proven() const { return schedule_.bounds.unplaced_weight == schedule_.unplaced_weight; }

  [[nodiscard]] Length lateness_of(const Spot& spot) const {
    const Commercial& commercial = instance_.commercials[spot.commercial];
    return spot.start + commercial.duration - commercial.due;
  }

  void place_all_in(std::size_t b) {
    const BreakState& slot = *breaks_[b];
    std::vector<const CommercialState*> lineup;
    for (const Spot& spot : schedule_.spots[b]) lineup.push_back(states_[spot.commercial]);
    const bool is_complete = std::ranges::count(lineup, nullptr) == 0;
    const bool is_same = lineup == lineup_of(ledger_, slot);
    for (int rank = 0; const Spot& spot : schedule_.spots[b]) {
      const CommercialState* state = states_[spot.commercial];
      if (state != nullptr && slot.phase == Phase::later) {
        const bool is_new_search = state->search != look_.entries[spot.commercial].search && state->has_room();
        change(*state, LaterBreak{slot.id(), rank, lateness_of(spot) > Length{}}, {},
               is_new_search ? state->search : Search::none);
      } else if (state != nullptr && !is_same) {
        change(*state, without_room(*state), Proposal{slot.id(), rank},
               state->waits() ? Search::if_unplaced : Search::none);
      }
      ++rank;
    }
    if (slot.phase != Phase::later) return;
    has_reserved_ = has_reserved_ || !is_same;
    touches_horizon_ = touches_horizon_ || (!is_same && is_near_horizon(slot.slot));
    const bool recheck = !is_complete || meanwhile_.rechecked.contains(slot.id());
    if (recheck != slot.recheck) ledger_.breaks.edit(slot, [&](BreakState& next) { next.recheck = recheck; });
  }

  [[nodiscard]] bool is_near_horizon(const Break& slot) const {
    const Reach reach = ledger_.commercials.index().reach();
    const Length longest = std::max(reach.on_its_channel, reach.on_any_channel);
    return longest > Length{} &&
           earliest_start(slot) <= horizon_.end() + ledger_.breaks.index().longest_float() + longest;
  }

  static std::optional<LaterBreak> without_room(const CommercialState& state) {
    return state.later ? std::optional{LaterBreak{state.later->break_id}} : std::nullopt;
  }

  [[nodiscard]] Search next_search_after_on_time(const CommercialState& state) const {
    const bool has_spot = !state.waits() && !state.proposal && state.in_break();
    return has_spot ? Search::none : search_after_on_time(horizon_, state);
  }

  void leave_out(const CommercialState& state, const LookAhead::Entry& entry, const std::string* refusal,
                 bool is_better) {
    std::optional<LaterBreak> later = without_room(state);
    // The break in which it had room may be unable to take it now.
    if (state.has_room()) {
      const BreakState& slot = ledger_.breaks.at(later->break_id);
      if (!ledger_.could_take(slot.slot, *state.commercial) ||
          (look_.kind == Part::Kind::on_time && look_.is_recheck)) {
        ledger_.mark_changed(state);
        changes_risk_ = touches_horizon_ = true;
        return;
      }
    }
    if (look_.kind == Part::Kind::on_time) {
      if (entry.had_place || entry.search != Search::none) {
        change(state, later, state.proposal, next_search_after_on_time(state));
      }
      return;
    }
    if (later) later->refusal = refusal != nullptr && !refusal->empty() ? *refusal : "others take the room";
    const bool may_do_better = entry.had_place || (entry.search != Search::none && !(is_proven() && look_.is_whole));
    const bool is_seeker = entry.had_place || entry.search != Search::none;
    const Search search = look_.is_first_try && may_do_better ? Search::again : is_seeker ? Search::none : state.search;
    const bool loses_place = is_better && entry.had_place && !state.has_room();
    change(state, later, loses_place ? std::optional{Proposal{}} : state.proposal, search);
  }

  void change(const CommercialState& state, std::optional<LaterBreak> later, std::optional<Proposal> proposal,
              Search search) {
    if (state.later == later && state.proposal == proposal && state.search == search) return;
    const bool waited = state.waits();
    const std::string old_refusal = state.later ? state.later->refusal : "";
    const bool moves_in_horizon = state.proposal != proposal;
    const auto edit = [&](CommercialState& next) {
      next.later = std::move(later);
      next.proposal = std::move(proposal);
      next.search = search;
    };
    ledger_.commercials.edit(state, edit, &CommercialIndex::update_planning);
    changes_risk_ = changes_risk_ || old_refusal != (state.later ? state.later->refusal : "");
    touches_horizon_ = touches_horizon_ || moves_in_horizon || search == Search::if_unplaced ||
                       (waited != state.waits() && horizon_.concerns(*state.commercial));
  }

  Ledger& ledger_;
  const LookAhead& look_;
  const Instance& instance_;
  const Schedule& schedule_;
  Meanwhile meanwhile_;
  Horizon horizon_;
  std::vector<bool> is_placed_;
  std::vector<const BreakState*> breaks_;
  std::vector<const CommercialState*> states_;  // Null for one that has changed meanwhile.
  bool has_reserved_ = false;
  bool touches_horizon_ = false;
  bool changes_risk_ = false;
};

}  // namespace

void finish_look_ahead(Ledger& ledger, const LookAhead& look, const Schedule& schedule) {
  if (!ledger.meanwhile) return;
  Finisher{ledger, look, schedule, *std::exchange(ledger.meanwhile, std::nullopt)}.run();
}

}  // namespace spotplan::running

#include "plan/reserve/changes.hpp"

#include "plan/problem/candidates.hpp"
#include "plan/problem/lineups.hpp"

namespace spotplan::running {
namespace {

// Up to this many breaks are tried one by one, and up to this many commercials all try again when room is freed.
constexpr std::size_t few = 64;

// One in which it is on time, if there is one.
const BreakState* later_break_for(const Ledger& ledger, const CommercialState& state, TimeSpan span = {}) {
  const BreakIndex::Breaks& later = ledger.breaks.index().later;
  if (later.empty()) return nullptr;
  span.from = std::max(span.from, later.begin()->key);
  const BreakState* found = nullptr;
  const auto look = [&](TimeSpan within, bool on_time) {
    visit_candidates(ledger, *state.commercial, within, [&](const BreakState& slot) {
      if (slot.phase == Phase::later && (!on_time || is_on_time_in(slot.slot, state))) found = &slot;
      return found != nullptr;
    });
  };
  look({span.from, std::min(span.until, state.commercial->due)}, true);
  if (found == nullptr) look(span, false);
  return found;
}

class ChangeNoter {
 public:
  ChangeNoter(Ledger& ledger, const Horizon& horizon)
      : ledger_(ledger), horizon_(horizon), index_(ledger.commercials.index()) {}

  void run() {
    const std::vector<const BreakState*> breaks = copy_of(ledger_.breaks.index().changed);
    for (const BreakState* slot : breaks) note(*slot);
    std::ranges::sort(later_, IdOrder{});
    if (!later_.empty() || ledger_.room_freed) try_again();
    for (const CommercialState* state : copy_of(index_.changed)) note(*state);
    for (const BreakState* slot : breaks) ledger_.breaks.edit(*slot, [](BreakState& next) { next.changed = false; });
    ledger_.room_freed = false;
  }

 private:
  void set(const CommercialState& state, const BreakState* later, Search search) {
    const auto change = [&](CommercialState& next) {
      std::string refusal = next.later ? next.later->refusal : "";
      next.later.reset();
      if (later != nullptr) next.later = LaterBreak{.break_id = later->id(), .refusal = std::move(refusal)};
      next.search = search;
      next.changed = false;
    };
    ledger_.commercials.edit(state, change, &CommercialIndex::update_planning);
  }

  void note(const CommercialState& state) {
    const BreakState* later = later_break_for(ledger_, state);
    set(state, later, first_search(state, later));
  }

  [[nodiscard]] Search first_search(const CommercialState& state, const BreakState* later) const {
    if (ledger_.breaks.index().later.empty()) return Search::none;
    const auto& logged = state.commercial->logged;
    const BreakState* in_log = logged ? ledger_.breaks.find(logged->break_id) : nullptr;
    const bool stays_in_horizon = in_log != nullptr && in_log->is_open();
    if (later == nullptr || stays_in_horizon || !is_on_time_in(later->slot, state)) {
      return later == nullptr && !horizon_.could_take(*state.commercial) ? Search::none
                                                                         : search_after_on_time(horizon_, state);
    }
    if (ledger_.open_break_of(state) == nullptr) return Search::on_time;
    return ledger_.solver.spread ? Search::if_unplaced : Search::postpone;
  }

  void note(const BreakState& slot) {
    const bool is_later = slot.phase == Phase::later;
    if (is_later) {
      ledger_.mark_for_recheck(slot);
      later_.push_back(&slot);
      span_ = {std::min(span_.from, slot.slot.start), std::max(span_.until, slot.slot.end)};
    }
    for (const CommercialState* state : copy_of(group_of(index_.could_air_in, slot.id()))) {
      if (is_later && ledger_.could_take(slot.slot, *state->commercial)) continue;
      const BreakState* other = later_break_for(ledger_, *state);
      const bool waits_in_vain = other == nullptr && state->search == Search::on_time;
      set(*state, other, waits_in_vain ? first_search(*state, other) : state->search);
    }
  }

  [[nodiscard]] const BreakState* changed_break_for(const CommercialState& state) const {
    if (later_.empty() || state.release() >= span_.until) return nullptr;
    if (later_.size() > few) return later_break_for(ledger_, state, span_);
    const BreakState* found = nullptr;
    for (const BreakState* slot : later_) {
      if (!ledger_.could_take(slot->slot, *state.commercial)) continue;
      if (is_on_time_in(slot->slot, state)) return slot;
      found = slot;
    }
    return found;
  }

  void try_again() {
    std::vector<const CommercialState*> states = copy_of(index_.horizon_only);
    for (const auto& [release, state] : index_.without_room) states.push_back(state);
    std::vector<const CommercialState*> refused;
    for (const CommercialState* state : states) {
      if (state->later && state->search != Search::none) continue;
      const bool has_place = ledger_.open_break_of(*state) != nullptr;
      const BreakState* slot = changed_break_for(*state);
      if (slot != nullptr && !state->later) {
        set(*state, slot, first_search(*state, slot));
      } else if (slot != nullptr && !has_place) {
        ledger_.set_search(*state, Search::again);
      } else if (slot != nullptr && first_search(*state, slot) == Search::postpone) {
        ledger_.set_search(*state, Search::postpone);
      } else if (ledger_.room_freed && !has_place && state->search == Search::none && refused.size() <= few &&
                 (state->later || horizon_.could_take(*state->commercial))) {
        refused.push_back(state);
      }
    }
    // Room that they cannot use themselves may take another out of their way.
    if (refused.size() <= few) {
      for (const CommercialState* state : refused) ledger_.set_search(*state, Search::again);
    }
    for (const CommercialState* state : copy_of(index_.reserved_late)) {
      const BreakState* slot = changed_break_for(*state);
      if (slot != nullptr && is_on_time_in(slot->slot, *state)) ledger_.set_search(*state, Search::again);
    }
  }

  Ledger& ledger_;
  const Horizon& horizon_;
  const CommercialIndex& index_;
  std::vector<const BreakState*> later_;  // The changed breaks beyond the horizon.
  TimeSpan span_{latest_time, earliest_time};
};

}  // namespace

void note_changes(Ledger& ledger, const Horizon& horizon) { ChangeNoter{ledger, horizon}.run(); }

Search search_after_on_time(const Horizon& horizon, const CommercialState& state) {
  return horizon.could_take(*state.commercial) ? Search::if_unplaced : Search::anywhere;
}

}  // namespace spotplan::running

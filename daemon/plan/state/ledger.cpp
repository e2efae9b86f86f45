#include "plan/state/ledger.hpp"

namespace spotplan::running {

void Ledger::configure(const PlanSettings& settings) {
  planning = settings.planning;
  solver = settings.solver;
  touch_everything();
  clock_span_ = {latest_time, earliest_time};
  commercials.index().set_rules(planning.rules);
  for (const auto& [id, state] : commercials.all()) commercials.index().update_reach(*state, true);
}

void Ledger::touch_nothing() {
  commercials.index().touched = {.everything = false, .reach = longest_reach()};
  breaks.index().touched_channels.clear();
  orders.index().touched.clear();
}

const ClockHours& Ledger::clock() const {
  constexpr std::chrono::days year{366};
  const auto& later = breaks.index().later;
  const Time last = std::max(now + planning.horizon, later.empty() ? now : later.rbegin()->key);
  if (now < clock_span_.from || last > clock_span_.until) {
    clock_span_ = {now - year, last + year};
    clock_ =
        planning.time_zone.clock_hours(std::max(earliest_time, now - 2 * year), std::min(latest_time, last + 2 * year));
  }
  return clock_;
}

Length Ledger::longest_reach() const {
  const Reach reach = commercials.index().reach();
  const Length longest = std::max(reach.on_its_channel, reach.on_any_channel);
  return longest == Length{} ? longest : longest + 2 * breaks.index().longest_float();
}

const BreakState* Ledger::open_break_of(const CommercialState& state) const {
  if (state.waits() || (!state.proposal && !state.in_break())) return nullptr;
  const BreakState* slot = breaks.find(state.proposal ? state.proposal->break_id : state.spot->break_id);
  return slot != nullptr && slot->is_open() ? slot : nullptr;
}

// Where any two breaks overlap, two neighbours in order of start do. A break that a cue has started may cover the
// planned time of one that still waits for its own.
const BreakState* Ledger::overlapping_neighbour(const BreakState& slot) const {
  if (slot.phase == Phase::cancelled) return nullptr;
  const auto& channel = group_of(breaks.index().by_channel, slot.slot.channel);
  const auto may_overlap = [&](const BreakState& other) {
    return (slot.cue && other.awaits_cue() && other.fixed()) || (other.cue && slot.awaits_cue() && slot.fixed());
  };
  const auto place = channel.find({slot.slot.start, &slot});
  if (place != channel.begin()) {
    const BreakState* before = std::prev(place)->state;
    if (before->slot.end > slot.slot.start && !may_overlap(*before)) return before;
  }
  const auto next = std::next(place);
  return next != channel.end() && next->key < slot.slot.end && !may_overlap(*next->state) ? next->state : nullptr;
}

void Ledger::set_phase(const BreakState& slot, Phase phase) {
  if (slot.phase == Phase::later && phase != Phase::later) {
    for (const CommercialState* state : copy_of(group_of(commercials.index().reserved, slot.id()))) {
      const Proposal proposal{slot.id(), *state->later->rank};
      mark_changed(*state);
      if (phase != Phase::fresh || state->in_break()) continue;
      commercials.edit(
          *state, [&](CommercialState& next) { next.proposal = proposal; }, &CommercialIndex::update_planning);
    }
  }
  const bool is_named = commercials.index().could_air_in.contains(slot.id());
  breaks.edit(slot, [&](BreakState& state) {
    state.changed = phase == Phase::later || is_named;
    state.recheck = state.recheck && phase == Phase::later;
    state.phase = phase;
    if (phase != Phase::locked) state.open_from.reset();
    if (phase == Phase::later || phase == Phase::cancelled) state.fill.clear();
    state.needs_fill = state.needs_fill && (state.is_open() || phase == Phase::locked);
  });
  if (slot.is_open()) mark_for_fill(slot);
}

void Ledger::mark_changed(const BreakState& slot) {
  if (!slot.changed) breaks.edit(slot, [](BreakState& state) { state.changed = true; });
}

void Ledger::mark_for_recheck(const BreakState& slot) {
  if (slot.phase != Phase::later) return;
  if (meanwhile) meanwhile->rechecked.insert(slot.id());
  if (slot.recheck || !commercials.index().reserved.contains(slot.id())) return;
  breaks.edit(slot, [](BreakState& state) { state.recheck = true; });
}

void Ledger::mark_for_fill(const BreakState& slot) {
  const bool is_shown = slot.is_open() || slot.phase == Phase::locked;
  if (slot.needs_fill || !is_shown || (fillers.index().active.empty() && slot.fill.empty())) return;
  breaks.edit(slot, [](BreakState& state) { state.needs_fill = true; });
}

void Ledger::mark_open_breaks_for_fill() {
  for (const BreakState* slot : copy_of(breaks.index().open)) mark_for_fill(*slot);
}

void Ledger::set_stage(const CommercialState& state, Stage stage) {
  if (state.has_room()) mark_changed(breaks.at(state.later->break_id));
  if (state.stage == Stage::expired) unexpired.push_back(state.id());
  const bool is_fixed = stage == Stage::locked || stage == Stage::aired;
  if (state.airing && (is_fixed ? !state.fixed() && state.stage != Stage::planning : state.fixed())) {
    orders_to_recount.insert(state.airing->order);
  }
  commercials.edit(state, [&](CommercialState& next) {
    next.stage = stage;
    next.later.reset();
    next.proposal.reset();
    next.search = Search::none;
    next.changed = stage == Stage::planning;
    next.listed = false;
    next.delisted = false;
    next.withdrawn = stage == Stage::aired && next.withdrawn;
    if (next.airing) next.airing->dropped = false;
    if (stage == Stage::expired || stage == Stage::cancelled) next.retained_from = now;
  });
}

void Ledger::mark_changed(const CommercialState& state) {
  if (state.has_room()) mark_changed(breaks.at(state.later->break_id));
  const auto change = [](CommercialState& next) {
    next.later.reset();
    next.search = Search::none;
    next.changed = true;
  };
  commercials.edit(state, change, &CommercialIndex::update_planning);
}

void Ledger::set_search(const CommercialState& state, Search search) {
  if (state.search == search) return;
  commercials.edit(
      state, [&](CommercialState& next) { next.search = search; }, &CommercialIndex::update_planning);
}

void Ledger::unfix(const CommercialState& state) {
  if (state.fixed()) set_stage(state, state.withdrawn ? Stage::cancelled : Stage::planning);
}

void Ledger::drop_spot(const CommercialState& state) {
  unfix(state);
  detach_spot(state);
}

void Ledger::detach_spot(const CommercialState& state) {
  if (state.in_break()) mark_for_fill(breaks.at(state.spot->break_id));
  commercials.edit(
      state, [](CommercialState& next) { next.spot->in_break = false; }, &CommercialIndex::update_spot);
}

}  // namespace spotplan::running

#include "plan/events/cue_updates.hpp"

#include "plan/clock/locking.hpp"
#include "plan/clock/passing_time.hpp"
#include "plan/events/break_changes.hpp"
#include "records/event_json.hpp"
#include "text/words.hpp"

namespace spotplan::running {
namespace {

// One message may end a break and start the next, or start a break together with its first advertisement.
int turn_of(const CueSignal& signal) {
  if (signal.action != CueSignal::Action::out) return 0;
  if (signal.kind == CueSignal::Kind::advertisement) return 3;
  return signal.kind == CueSignal::Kind::placement_opportunity ? 2 : 1;
}

class CueFollower {
 public:
  CueFollower(Ledger& ledger, const Cue& cue, std::vector<const BreakState*>& changed)
      : ledger_(ledger), channel_(cue.channel), time_(cue.time.value_or(ledger.now)), changed_(changed) {}

  Outcome follow(const CueSignal& signal) {
    if (signal.action == CueSignal::Action::cancel) return cancel(signal);
    const BreakState* running = running_break();
    if (signal.action == CueSignal::Action::in) {
      return running != nullptr && running->cue && running->cue->kind == signal.kind ? end(*running) : Effect::none;
    }
    if (running != nullptr) return Effect::none;
    if (const BreakState* floating = first_floating_break()) return start(*floating, signal);
    return signal.duration > Length{} ? announce(signal) : Effect::none;
  }

 private:
  using Breaks = std::vector<const BreakState*>;

  [[nodiscard]] const BreakIndex::Breaks& breaks() const {
    return group_of(ledger_.breaks.index().by_channel, channel_);
  }

  // In order of start: those that could be on air at some time between the two.
  [[nodiscard]] Breaks near(Time from, Time until) const {
    const Length floats = ledger_.breaks.index().longest_float();
    auto entry = breaks().lower_bound({from - floats});
    while (entry != breaks().begin() && (std::prev(entry)->state->slot.end > from - floats)) --entry;
    Breaks found;
    for (; entry != breaks().end() && entry->key - floats <= until; ++entry) found.push_back(entry->state);
    return found;
  }

  [[nodiscard]] const BreakState* running_break() const {
    for (const BreakState* state : near(time_, time_)) {
      if (!state->awaits_cue() && state->slot.start <= time_ && time_ < state->slot.end) return state;
    }
    return nullptr;
  }

  [[nodiscard]] const BreakState* first_floating_break() const {
    for (const BreakState* state : near(time_, time_)) {
      if (state->awaits_cue() && earliest_start(state->slot) <= time_ && time_ <= latest_start(state->slot))
        return state;
    }
    return nullptr;
  }

  // A cue gives way to the next break. One that floats and is overdue can still start until its span is over.
  Time end_of(Length length, const BreakState* own) {
    Time end = std::min(time_ + length, latest_time - Length{1});
    for (const BreakState* other : near(time_, end)) {
      if (other == own) continue;
      if (other->slot.start > time_) {
        end = std::min(end, other->slot.start);
      } else if (other->awaits_cue() && other->slot.end > time_ && latest_start(other->slot) <= time_) {
        give_up_on_cue(ledger_, *other);
      } else if (other->awaits_cue() && latest_start(other->slot) > time_) {
        end = std::min(end, latest_start(other->slot));
        if (other->is_open()) lock_break(ledger_, *other, Time::min());
      }
    }
    return end;
  }

  Outcome start(const BreakState& state, const CueSignal& signal) {
    const Break planned = state.slot;
    const Length length = planned.end - planned.start;
    const bool has_had_solve = state.phase != Phase::fresh && state.phase != Phase::later;
    Break slot = planned;
    slot.start = time_;
    slot.end = end_of(signal.duration > Length{} ? *signal.duration : length, &state);
    slot.floats_by = {};
    move_break(ledger_, state, slot);
    ledger_.breaks.edit(state, [&](BreakState& next) {
      next.as_sent = planned;
      next.cue = CueOut{signal.kind, signal.event_id};
    });
    if (state.phase == Phase::later) ledger_.set_phase(state, first_phase(ledger_, slot));
    if (state.is_open() && is_within_lock(ledger_, slot)) lock_break(ledger_, state, Time::min());
    // Playout did not wait for a cue that is read late: it aired what was published.
    const Time played_until = slot.end <= ledger_.now ? slot.end : ledger_.now - cue_grace;
    for (const CommercialState* spot : ledger_.spots_of(state)) {
      if (spot->stage == Stage::locked && spot->spot->start < played_until) ledger_.set_stage(*spot, Stage::aired);
    }
    if (state.phase == Phase::locked && (!has_had_solve || slot.end - slot.start > length)) owe_solve(state);
    changed_.push_back(&state);
    return Effect::changed;
  }

  Outcome announce(const CueSignal& signal) {
    const std::string name = channel_ + '#' + std::to_string(signal.event_id);
    std::string id = name;
    for (int number = 2; ledger_.breaks.find(id) != nullptr; ++number) id = name + '#' + std::to_string(number);
    if (id.size() > max_id_bytes) {
      return Rejection{"limit", "the cue would announce the break " + in_quotes(id) +
                                    ", whose id is over the limit of " + std::to_string(max_id_bytes) +
                                    " bytes; give the channel a shorter name"};
    }
    const Break slot{id, channel_, time_, end_of(*signal.duration, nullptr)};
    if (slot.end <= slot.start) return Effect::none;
    Phase phase = first_phase(ledger_, slot);
    if (phase == Phase::fresh && is_within_lock(ledger_, slot)) phase = Phase::locked;
    ledger_.breaks.insert(
        {.slot = slot, .phase = phase, .changed = phase == Phase::later, .cue = CueOut{signal.kind, signal.event_id}});
    const BreakState& state = ledger_.breaks.at(id);
    ledger_.mark_for_fill(state);
    if (phase == Phase::locked) owe_solve(state);
    changed_.push_back(&state);
    return Effect::added;
  }

  void owe_solve(const BreakState& state) {
    const std::vector<const CommercialState*> spots = ledger_.spots_of(state);
    const Time from = spots.empty() ? state.slot.start : spots.back()->spot->end;
    if (from >= state.slot.end) return;
    ledger_.breaks.edit(state, [&](BreakState& next) { next.open_from = from; });
  }

  Outcome end(const BreakState& state) {
    Break slot = state.slot;
    slot.end = std::max(time_, slot.start + Length{1});  // A break has a length.
    move_break(ledger_, state, slot);
    take_back_spots_after(ledger_, state, time_, Time::min());
    changed_.push_back(&state);
    return Effect::changed;
  }

  // Only a cue that has yet to take effect can be taken back.
  Outcome cancel(const CueSignal& signal) {
    for (auto entry = breaks().lower_bound({time_ + Length{1}}); entry != breaks().end(); ++entry) {
      const BreakState& state = *entry->state;
      if (!state.cue || state.cue->event_id != signal.event_id) continue;
      const bool is_splice = state.cue->kind == CueSignal::Kind::splice;
      if (is_splice != (signal.kind == CueSignal::Kind::splice)) continue;  // The two count their events apart.
      state.as_sent ? float_again(state) : withdraw(state);
      return Effect::changed;
    }
    return Effect::none;
  }

  // The cancellation may be read after the time that the cue named.
  void undo_airing(const BreakState& state) { take_back_spots_after(ledger_, state, Time::min(), Time::min()); }

  void withdraw(const BreakState& state) {
    undo_airing(state);
    cancel_break(ledger_, state);
  }

  void float_again(const BreakState& state) {
    const Break planned = *state.as_sent;
    undo_airing(state);
    move_break(ledger_, state, planned);
    ledger_.breaks.edit(state, [](BreakState& next) {
      next.as_sent.reset();
      next.cue.reset();
    });
    if (state.phase == Phase::ended || state.phase == Phase::later) {
      ledger_.set_phase(state, state.fixed() ? Phase::locked : Phase::later);
    }
    changed_.push_back(&state);
  }

  Ledger& ledger_;
  const std::string& channel_;
  Time time_;
  Breaks& changed_;
};

}  // namespace

Outcome follow_cue(Ledger& ledger, const Cue& cue, std::vector<const BreakState*>& changed) {
  std::vector<CueSignal> signals = cue.signals;
  std::ranges::stable_sort(signals, {}, turn_of);
  CueFollower follower{ledger, cue, changed};
  Effect strongest = Effect::none;
  for (const CueSignal& signal : signals) {
    Outcome outcome = follower.follow(signal);
    if (std::holds_alternative<Rejection>(outcome)) return outcome;
    strongest = std::max(strongest, std::get<Effect>(outcome));
  }
  return strongest;
}

}  // namespace spotplan::running

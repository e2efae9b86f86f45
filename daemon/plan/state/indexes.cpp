#include "plan/state/indexes.hpp"

#include <algorithm>

namespace spotplan::running {

void BreakIndex::update(const BreakState& state, bool adding) {
  const Break& slot = state.slot;
  Time& touched = touched_channels.try_emplace(slot.channel, slot.start).first->second;
  touched = std::min(touched, slot.start);
  if (state.phase == Phase::later) {
    enter(later, {earliest_start(slot), &state}, adding);
  } else if (state.is_open()) {
    enter(open, {earliest_start(slot), &state}, adding);
  } else if (state.phase == Phase::locked && state.awaits_cue()) {
    enter(awaiting_cue, {latest_start(slot), &state}, adding);
  } else if (state.phase == Phase::locked) {
    enter(locked, {slot.end, &state}, adding);
  } else if (!state.changed) {
    enter(past, {slot.end, &state}, adding);
  }
  if (state.phase != Phase::cancelled) enter(by_channel, slot.channel, {slot.start, &state}, adding);
  if (state.changed) enter(changed, &state, adding);
  if (state.recheck) enter(to_recheck, {slot.start, &state}, adding);
  if (state.open_from) enter(with_added_time, &state, adding);
  if (state.needs_fill) adding ? ++needing_fill : --needing_fill;
  if (state.awaits_cue()) add_to(floats_, slot.floats_by, 1, adding);
}

void OrderIndex::update(const OrderState& state, bool adding) {
  enter(retained, {state.retained_from, &state}, adding);
  touched.insert(state.id());
}

void FillerIndex::update(const FillerState& state, bool adding) {
  if (!state.cancelled_at) enter(active, &state, adding);
  if (const auto over = state.cancelled_at ? state.cancelled_at : state.filler.expires) {
    enter(retained, {*over, &state}, adding);
  }
}

void CommercialIndex::update(const CommercialState& state, bool adding) {
  if (state.stage == Stage::planning || state.stage == Stage::locked) adding ? ++still_to_air : --still_to_air;
  if (state.stage == Stage::expired && !state.listed) enter(unlisted, &state, adding);
  if (state.airing) enter(airings, state.airing->order, &state, adding);
  if (const std::string& link = link_of(*state.commercial); !link.empty()) enter(by_link, link, &state, adding);
  if (!state.commercial->order.empty()) enter(by_order, state.commercial->order, &state, adding);
  if (state.stage == Stage::planning) update_sharing(*state.commercial, adding);
  update_reach(state, adding);
  update_spot(state, adding);
  update_planning(state, adding);
}

void CommercialIndex::update_sharing(const Commercial& commercial, bool adding) {
  if (commercial.channels.empty()) add_to(sharing_channel, {}, 1, adding);
  if (commercial.channels.size() < 2) return;
  for (const std::string& channel : commercial.channels) add_to(sharing_channel, channel, 1, adding);
}

void CommercialIndex::update_placeless(const CommercialState& state, bool adding) {
  if (state.stage != Stage::planning || state.changed || state.waits()) return;
  if (state.proposal ? state.proposal->break_id.empty() : !state.in_break()) enter(placeless, &state, adding);
}

void CommercialIndex::update_spot(const CommercialState& state, bool adding) {
  touched.note(state);
  update_placeless(state, adding);
  update_timers(state, adding);
  if (!state.spot) return;
  const Placement& spot = *state.spot;
  if (spot.in_break) {
    enter(spots, spot.break_id, {spot.start, &state}, adding);
  } else if (state.fixed()) {
    enter(detached, spot.channel, {spot.end, &state}, adding);
  } else {
    enter(dropped, &state, adding);
  }
  if (state.airing && state.fixed()) {
    SpotTally& tally = fixed_airings[state.airing->order];
    add_to(tally, {spot.date, spot.copy}, 1, adding);
    if (tally.empty()) fixed_airings.erase(state.airing->order);
  }
}

void CommercialIndex::update_timers(const CommercialState& state, bool adding) {
  if (state.stage == Stage::locked) {
    if (state.spot && !state.spot->awaits_cue) enter(deadlines, {state.spot->start, &state}, adding);
  } else if (state.stage == Stage::planning) {
    // One that is merely long past due keeps a spot that it has.
    if (const auto expires = state.expires()) {
      enter(deadlines, {*expires, &state}, adding);
    } else if (!state.in_break()) {
      enter(retained, {state.commercial->due, &state}, adding);
    }
  } else if (state.stage == Stage::aired || (!state.spot && (state.stage == Stage::cancelled || state.listed))) {
    enter(retained, {state.is_on_expired_list() ? state.retained_from : state.remembered_from(), &state}, adding);
  }
}

void CommercialIndex::update_planning(const CommercialState& state, bool adding) {
  if (state.stage != Stage::planning) return;
  touched.note(state);
  update_placeless(state, adding);
  if (state.changed) {
    enter(changed, &state, adding);
  } else if (!state.later) {
    enter(horizon_only, &state, adding);
  } else if (!state.waits()) {
    enter(without_room, {state.release(), &state}, adding);
  } else {
    enter(waiting, {state.release(), &state}, adding);
    if (state.release() < horizon_end_) update_offers(state, adding);
  }
  if (state.later) update_later(state, adding);
  if (state.proposal) enter(proposed, state.proposal->break_id, {state.proposal->rank, &state}, adding);
  if (state.search == Search::if_unplaced) {
    enter(seeking_if_unplaced, &state, adding);
  } else if (state.search != Search::none) {
    const std::vector<std::string>& channels = state.commercial->channels;
    enter(state.search == Search::on_time || state.search == Search::postpone ? seeking_on_time : seeking_anywhere,
          channels.empty() ? std::string{} : channels.front(), {state.commercial->due, &state}, adding);
  }
}

void CommercialIndex::update_later(const CommercialState& state, bool adding) {
  const LaterBreak& later = *state.later;
  if (later.rank) {
    enter(reserved, later.break_id, {*later.rank, &state}, adding);
    add_to(reserved_time, later.break_id, state.commercial->duration, adding);
  } else {
    enter(could_air_in, later.break_id, &state, adding);
  }
  if (later.late) enter(reserved_late, &state, adding);
  if (state.is_at_risk()) {
    enter(at_risk, {state.commercial->due, &state}, adding);
    weight_at_risk += adding ? state.commercial->weight : -state.commercial->weight;
  }
}

void CommercialIndex::update_offers(const CommercialState& state, bool adding) {
  constexpr std::size_t most_groups = 32;
  const Commercial& commercial = *state.commercial;
  const Commercials::value_type entry{commercial.due, &state};
  if (!commercial.breaks.empty() && commercial.breaks.size() <= most_groups) {
    for (const std::string& id : commercial.breaks) enter(offers_by_break, id, entry, adding);
  } else if (!commercial.channels.empty() && commercial.channels.size() <= most_groups) {
    for (const std::string& channel : commercial.channels) enter(offers_by_channel, channel, entry, adding);
  } else {
    enter(offers_anywhere, entry, adding);
  }
}

void CommercialIndex::offer_until(Time horizon_end) {
  const auto last = waiting.lower_bound({std::max(horizon_end, horizon_end_)});
  for (auto entry = waiting.lower_bound({std::min(horizon_end, horizon_end_)}); entry != last; ++entry) {
    update_offers(*entry->state, horizon_end > horizon_end_);
  }
  horizon_end_ = horizon_end;
}

void CommercialIndex::update_reach(const CommercialState& state, bool adding) {
  if (state.stage != Stage::planning && !state.fixed()) return;
  const Reach own = reach_of(rules_, *state.commercial);
  if (own.on_its_channel > Length{}) add_to(reaches_on_channel_, own.on_its_channel, 1, adding);
  if (own.on_any_channel == Length{}) return;
  add_to(reaches_on_any_channel_, own.on_any_channel, 1, adding);
  add_to(reaching_all_channels, state.commercial->order, 1, adding);
}

Reach CommercialIndex::reach() const {
  const auto largest = [](const auto& counts) { return counts.empty() ? Length{} : counts.rbegin()->first; };
  return {largest(reaches_on_channel_), largest(reaches_on_any_channel_)};
}

void CommercialIndex::set_rules(const Rules& rules) {
  rules_ = rules;
  reaches_on_channel_.clear();
  reaches_on_any_channel_.clear();
  reaching_all_channels.clear();
}

}  // namespace spotplan::running

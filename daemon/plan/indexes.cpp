#include "plan/indexes.hpp"

#include <algorithm>

namespace spotplan::running {
namespace {

template <class Set>
void enter(Set& set, const typename Set::value_type& entry, bool adding) {
  if (adding) {
    set.insert(set.end(), entry);  // Bulk input tends to come in order.
  } else {
    set.erase(entry);
  }
}

template <class Set>
void enter(Groups<Set>& groups, const std::string& name, const typename Set::value_type& entry, bool adding) {
  Set& group = groups[name];
  enter(group, entry, adding);
  if (group.empty()) groups.erase(name);
}

}  // namespace

void BreakIndex::update(const BreakState& state, bool adding) {
  const Break& slot = state.slot;
  if (state.phase == Phase::later) {
    enter(later, {slot.start, &state}, adding);
  } else if (state.is_open()) {
    enter(open, {slot.start, &state}, adding);
  } else if (state.phase == Phase::locked) {
    enter(locked, {slot.end, &state}, adding);
  } else if (!state.unsorted) {
    enter(past, {slot.end, &state}, adding);
  }
  if (state.phase != Phase::cancelled) enter(by_channel, slot.channel, {slot.start, &state}, adding);
  if (state.unsorted) enter(unsorted, &state, adding);
}

void CommercialIndex::update(const CommercialState& state, bool adding) {
  update_timers(state, adding);
  if (state.stage == Stage::planning || state.stage == Stage::locked) adding ? ++still_to_air : --still_to_air;
  if (state.stage == Stage::expired && !state.listed) enter(unlisted, &state, adding);
  if (const auto& spot = state.spot) {
    if (spot->in_break) enter(spots, spot->break_id, {spot->start, &state}, adding);
    if (state.fixed()) enter(airtime, spot->channel, {spot->end, &state}, adding);
    if (!state.fixed() && !spot->in_break) enter(dropped, &state, adding);
  }
  update_waiting(state, adding);
}

void CommercialIndex::update_waiting(const CommercialState& state, bool adding) {
  if (state.later) enter(claims, state.later->break_id, &state, adding);
  if (state.stage != Stage::planning) return;
  if (state.unsorted) {
    enter(unsorted, &state, adding);
  } else if (!state.has_room()) {
    enter(roomless, &state, adding);
  } else {
    const Time release = state.commercial.release.value_or(earliest_time);
    enter(with_room, {release, &state}, adding);
    if (release < reach_) update_offers(state, adding);
  }
}

void CommercialIndex::update_timers(const CommercialState& state, bool adding) {
  const Commercial& commercial = state.commercial;
  if (state.stage == Stage::locked) {
    if (state.spot) enter(alarms, {state.spot->start, &state}, adding);
  } else if (state.stage == Stage::planning) {
    // One that is merely long past due keeps a spot that it has.
    if (commercial.expires) enter(alarms, {*commercial.expires, &state}, adding);
    if (!commercial.expires && !state.in_break()) enter(retained, {commercial.due, &state}, adding);
  } else if (state.stage == Stage::aired || (!state.spot && (state.stage == Stage::cancelled || state.listed))) {
    enter(retained, {state.is_on_expired_list() ? state.retained_from : state.remembered_from(), &state}, adding);
  }
}

void CommercialIndex::update_offers(const CommercialState& state, bool adding) {
  constexpr std::size_t most_groups = 32;
  const Commercial& commercial = state.commercial;
  const Timed<CommercialState> entry{commercial.due, &state};
  if (!commercial.breaks.empty() && commercial.breaks.size() <= most_groups) {
    for (const std::string& id : commercial.breaks) enter(offers_by_break, id, entry, adding);
  } else if (!commercial.channels.empty() && commercial.channels.size() <= most_groups) {
    for (const std::string& channel : commercial.channels) enter(offers_by_channel, channel, entry, adding);
  } else {
    enter(offers_anywhere, entry, adding);
  }
}

void CommercialIndex::reach_to(Time reach) {
  const auto last = with_room.lower_bound({std::max(reach, reach_)});
  for (auto entry = with_room.lower_bound({std::min(reach, reach_)}); entry != last; ++entry) {
    update_offers(*entry->state, reach > reach_);
  }
  reach_ = reach;
}

}  // namespace spotplan::running

#pragma once

#include <algorithm>
#include <map>
#include <set>
#include <string>
#include <unordered_map>
#include <vector>

#include "plan/entities.hpp"

namespace spotplan::running {

// What the indexes hold follows from the entities alone, and so does their order. A restored plan has the same ones.

template <class State>
struct Timed {
  Time time;
  const State* state = nullptr;  // Null comes first, for searches.

  bool operator<(const Timed& other) const {
    if (time != other.time) return time < other.time;
    if (state == other.state || other.state == nullptr) return false;
    return state == nullptr || state->id() < other.state->id();
  }
};

struct ById {
  template <class State>
  bool operator()(const State* one, const State* other) const {
    return one != other && one->id() < other->id();
  }
};

template <class State>
using Timeline = std::set<Timed<State>>;
template <class State>
using Roster = std::set<const State*, ById>;
using Bag = std::set<const CommercialState*>;  // In no order that may matter, and so quicker than a roster.
template <class Group>
using Groups = std::unordered_map<std::string, Group>;

template <class Group>
const Group& group_of(const Groups<Group>& groups, const std::string& name) {
  static const Group none;
  const auto found = groups.find(name);
  return found == groups.end() ? none : found->second;
}

// To walk over while they change.
template <class State, class Less>
std::vector<const State*> copy_of(const std::set<const State*, Less>& roster) {
  return {roster.begin(), roster.end()};
}
template <class State>
std::vector<const State*> copy_of(const Timeline<State>& timeline, Time until = Time::max()) {
  std::vector<const State*> states;
  for (auto entry = timeline.begin(); entry != timeline.end() && entry->time <= until; ++entry) {
    states.push_back(entry->state);
  }
  return states;
}

struct BreakIndex {
  Timeline<BreakState> later;               // By start.
  Timeline<BreakState> open;                // By start; the fresh ones too.
  Timeline<BreakState> locked;              // By end.
  Timeline<BreakState> past;                // By end: those that may be forgotten.
  Groups<Timeline<BreakState>> by_channel;  // By start; all but the cancelled.
  Roster<BreakState> unsorted;

  [[nodiscard]] std::size_t still_to_end() const { return later.size() + open.size() + locked.size(); }

  void update(const BreakState& state, bool adding);
};

struct CommercialIndex {
  using Commercials = Timeline<CommercialState>;

  Commercials alarms;           // When a locked one starts, or one that is being planned expires.
  Commercials retained;         // `retention` after this it expires, is delisted or is forgotten.
  Groups<Commercials> spots;    // By break, in airing order.
  Groups<Commercials> airtime;  // Locked and aired spots, by channel and end.
  Groups<Bag> claims;           // By the later break that they wait for.
  Bag unsorted;
  Roster<CommercialState> roomless;  // Sorted, with no room set aside.
  Roster<CommercialState> dropped;   // From a break, since the last revision.
  Roster<CommercialState> unlisted;  // Expired, and not yet published so.
  Commercials with_room;             // By release.
  // Those with room that are released before the reach, by due, under the one thing that confines them most.
  Groups<Commercials> offers_by_break;
  Groups<Commercials> offers_by_channel;
  Commercials offers_anywhere;
  std::size_t still_to_air = 0;

  void update(const CommercialState& state, bool adding);
  void update_waiting(const CommercialState& state, bool adding);  // All that `later` and `unsorted` affect.
  void reach_to(Time reach);

 private:
  void update_timers(const CommercialState& state, bool adding);
  void update_offers(const CommercialState& state, bool adding);

  Time reach_ = earliest_time;
};

}  // namespace spotplan::running

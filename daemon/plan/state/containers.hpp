#pragma once

#include <set>
#include <string>
#include <unordered_map>
#include <vector>

#include "spotplan/measures.hpp"

namespace spotplan::running {

// What the indexes are made of. Their order follows from the entities alone, so a restored plan has the same.

template <class Key, class State>
struct Keyed {
  Key key;
  const State* state = nullptr;  // Null comes first, for searches.

  bool operator<(const Keyed& other) const {
    if (key != other.key) return key < other.key;
    if (state == other.state || other.state == nullptr) return false;
    return state == nullptr || state->id() < other.state->id();
  }
};

struct IdOrder {
  template <class State>
  bool operator()(const State* one, const State* other) const {
    return one != other && one->id() < other->id();
  }
};

template <class State>
using ByTime = std::set<Keyed<Time, State>>;
template <class State>
using ByRank = std::set<Keyed<int, State>>;
template <class State>
using ById = std::set<const State*, IdOrder>;
template <class State>
using Unordered = std::set<const State*>;  // Quicker than ById, where the order cannot matter.
template <class Group>
using Groups = std::unordered_map<std::string, Group>;

template <class Group>
const Group& group_of(const Groups<Group>& groups, const std::string& name) {
  static const Group none{};
  const auto found = groups.find(name);
  return found == groups.end() ? none : found->second;
}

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

// For a map of sums, which holds no zero.
template <class Map>
void add_to(Map& sums, const typename Map::key_type& key, typename Map::mapped_type amount, bool adding) {
  auto& sum = sums[key];
  sum += adding ? amount : -amount;
  if (sum == typename Map::mapped_type{}) sums.erase(key);
}

// To walk over while they change.
template <class State, class Less>
std::vector<const State*> copy_of(const std::set<const State*, Less>& states) {
  return {states.begin(), states.end()};
}
template <class State>
std::vector<const State*> copy_of(const ByTime<State>& timeline, Time until = Time::max()) {
  std::vector<const State*> states;
  for (auto entry = timeline.begin(); entry != timeline.end() && entry->key <= until; ++entry) {
    states.push_back(entry->state);
  }
  return states;
}
template <class State>
std::vector<const State*> copy_of(const ByRank<State>& ranked) {
  std::vector<const State*> states;
  states.reserve(ranked.size());
  for (const auto& entry : ranked) states.push_back(entry.state);
  return states;
}

}  // namespace spotplan::running

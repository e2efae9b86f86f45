#pragma once

#include <optional>
#include <string>
#include <unordered_map>
#include <unordered_set>
#include <utility>
#include <vector>

#include "plan/entities.hpp"

namespace spotplan::running {

// Entities of one kind by id. Every change goes through here, so that the index, the list of changes to store and the
// way back from a rejected event cannot miss one. An entity keeps its address until it is erased.
template <class State, class Index>
class Table {
 public:
  [[nodiscard]] const State* find(const std::string& id) const {
    const auto found = states_.find(id);
    return found == states_.end() ? nullptr : &found->second;
  }
  [[nodiscard]] const State& at(const std::string& id) const { return states_.at(id); }
  [[nodiscard]] const std::unordered_map<std::string, State>& all() const { return states_; }
  [[nodiscard]] const Index& index() const { return index_; }
  [[nodiscard]] Index& index() { return index_; }

  // For one that is stored already. False if its id is taken.
  bool restore(State state) {
    std::string id = state.id();
    const auto [place, is_new] = states_.try_emplace(std::move(id), std::move(state));
    if (is_new) index_.add(place->second);
    return is_new;
  }

  void insert(State state) {
    note(state.id(), nullptr);
    restore(std::move(state));
  }

  template <class Change>
  void edit(const State& state, const Change& change) {
    note(state.id(), &state);
    index_.remove(state);
    change(const_cast<State&>(state));  // It lives in `states_`, which is not const.
    index_.add(state);
  }

  void erase(const State& state) {
    note(state.id(), &state);
    index_.remove(state);
    states_.erase(states_.find(state.id()));
  }

  // Between `begin` and either of the others, nothing may be erased.
  void begin() { undoing_ = true; }
  void commit() {
    undoing_ = false;
    undo_.clear();
  }
  void roll_back() {
    undoing_ = false;
    for (; !undo_.empty(); undo_.pop_back()) {
      Undo& step = undo_.back();
      if (step.before) {
        edit(at(step.id), [&](State& state) { state = std::move(*step.before); });
      } else {
        erase(at(step.id));
      }
      if (step.was_stored) changed_.erase(step.id);
    }
  }

  [[nodiscard]] bool has_changes() const { return !changed_.empty(); }
  void take_changes(EntityKind kind, std::vector<StateChange>& changes) {
    for (const std::string& id : std::exchange(changed_, Ids{})) {
      changes.push_back({kind, id});
      if (const State* state = find(id)) changes.back().entity = *state;
    }
  }

 private:
  using Ids = std::unordered_set<std::string>;
  struct Undo {
    std::string id;
    std::optional<State> before;
    bool was_stored = false;
  };

  void note(const std::string& id, const State* before) {
    const bool was_stored = changed_.insert(id).second;
    if (undoing_) undo_.push_back({id, before == nullptr ? std::nullopt : std::optional{*before}, was_stored});
  }

  std::unordered_map<std::string, State> states_;
  Index index_;
  Ids changed_;
  std::vector<Undo> undo_;
  bool undoing_ = false;
};

}  // namespace spotplan::running

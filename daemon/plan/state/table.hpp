#pragma once

#include <boost/unordered/unordered_flat_map.hpp>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "plan/state/entities.hpp"

namespace spotplan::running {

// Entities of one kind by id. Every change goes through here, so that the index, the list of changes to store and the
// way back from a rejected event cannot miss one. An entity keeps its address until it is erased.
template <class State, class Index>
class Table {
 public:
  [[nodiscard]] const State* find(const std::string& id) const {
    const auto found = rows_.find(id);
    return found == rows_.end() ? nullptr : found->second.get();
  }
  [[nodiscard]] const State& at(const std::string& id) const { return *rows_.at(id); }
  [[nodiscard]] const auto& all() const { return rows_; }
  [[nodiscard]] const Index& index() const { return index_; }
  [[nodiscard]] Index& index() { return index_; }

  // Its id must be new. A restored one is no change.
  void insert(State state) { note(add(std::move(state)), true); }
  void restore(State state) { add(std::move(state)); }

  // `part` may name the one part of the index that the change can affect.
  template <class Change>
  void edit(const State& state, const Change& change, void (Index::*part)(const State&, bool) = &Index::update) {
    Row& row = row_of(state);
    note(row, false);
    (index_.*part)(row, false);
    change(static_cast<State&>(row));
    (index_.*part)(row, true);
  }

  void erase(const State& state) {
    erased_.push_back(state.id());
    if (const auto place = row_of(state).place_in_changes) changed_[*place] = nullptr;
    remove(state);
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
      if (step.before) edit(*step.row, [&](State& state) { state = std::move(*step.before); });
      if (step.is_first_change) {
        step.row->place_in_changes.reset();
        changed_.pop_back();
      }
      if (!step.before) remove(*step.row);
    }
  }

  [[nodiscard]] std::size_t change_count() const { return erased_.size() + changed_.size(); }
  void take_changes(EntityKind kind, std::vector<StateChange>& changes) {
    for (std::string& id : std::exchange(erased_, {})) {
      if (!rows_.contains(id)) changes.push_back({kind, std::move(id)});
    }
    for (Row* row : std::exchange(changed_, {})) {
      if (row == nullptr) continue;
      row->place_in_changes.reset();
      changes.push_back({kind, row->id()});
      changes.back().entity.emplace(std::in_place_type<State>, *row);
    }
  }

 private:
  struct Row : State {
    explicit Row(State&& state) : State{std::move(state)} {}
    std::optional<std::size_t> place_in_changes;
  };
  struct Undo {
    Row* row = nullptr;
    std::optional<State> before;
    bool is_first_change = false;
  };

  // Every State that a caller holds is a Row of `rows_`, which is not const.
  static Row& row_of(const State& state) { return static_cast<Row&>(const_cast<State&>(state)); }

  Row& add(State&& state) {
    auto made = std::make_unique<Row>(std::move(state));
    Row& row = *made;
    rows_.emplace(row.id(), std::move(made));
    index_.update(row, true);
    return row;
  }

  void remove(const State& state) {
    index_.update(state, false);
    rows_.erase(rows_.find(state.id()));
  }

  void note(Row& row, bool is_new) {
    if (undoing_) undo_.push_back({&row, is_new ? std::nullopt : std::optional<State>{row}, !row.place_in_changes});
    if (row.place_in_changes) return;
    row.place_in_changes = changed_.size();
    changed_.push_back(&row);
  }

  // Flat, so that a search or a rehash touches no other row.
  boost::unordered_flat_map<std::string, std::unique_ptr<Row>> rows_;
  Index index_;
  std::vector<Row*> changed_;
  std::vector<std::string> erased_;
  std::vector<Undo> undo_;
  bool undoing_ = false;
};

}  // namespace spotplan::running

#pragma once

#include <set>
#include <string>
#include <vector>

#include "plan/state/ledger.hpp"

namespace spotplan::running {

// What a solve may fill at one moment: the open breaks, and then those to which a cue has added time.
class Horizon {
 public:
  using Breaks = std::vector<const BreakState*>;

  explicit Horizon(const Ledger& ledger);
  [[nodiscard]] Horizon only(const std::set<std::string>& channels) const;  // It has the same end.

  [[nodiscard]] const Breaks& breaks() const { return breaks_; }
  [[nodiscard]] const Breaks& on_channel(const std::string& channel) const { return group_of(by_channel_, channel); }
  [[nodiscard]] const std::vector<std::string>& channels() const { return channels_; }
  [[nodiscard]] Time end() const { return end_; }  // Of the last break.

  // Whether it is released before the end, and its channels or break ids name one of the breaks.
  [[nodiscard]] bool concerns(const Commercial& commercial) const;
  [[nodiscard]] bool could_take(const Commercial& commercial) const;
  // Those of the breaks by which it concerns the horizon.
  void add_channels_of(const Commercial& commercial, std::set<std::string>& channels) const;

 private:
  Horizon(const Ledger& ledger, Breaks breaks);

  template <class Test>
  bool any_named_by(const Commercial& commercial, const Test& test) const;

  const Ledger& ledger_;
  Breaks breaks_;
  Groups<Breaks> by_channel_;
  Groups<Breaks> by_id_;
  std::vector<std::string> channels_;
  Time end_ = earliest_time;
};

}  // namespace spotplan::running

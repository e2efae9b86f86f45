#pragma once

#include <string>
#include <vector>

#include "plan/ledger.hpp"

namespace spotplan::running {

// The open breaks at one moment: what a solve may fill.
class Horizon {
 public:
  using Breaks = std::vector<const BreakState*>;

  explicit Horizon(const Ledger& ledger);

  [[nodiscard]] const Breaks& breaks() const { return breaks_; }  // In order of start.
  [[nodiscard]] const Breaks& on_channel(const std::string& channel) const { return group_of(by_channel_, channel); }
  [[nodiscard]] const std::vector<std::string>& channels() const { return channels_; }
  [[nodiscard]] Time reach() const { return reach_; }  // The latest end.

  // Whether it is released before the reach, and its channels or break ids name an open break.
  [[nodiscard]] bool concerns(const Commercial& commercial) const;
  [[nodiscard]] bool could_take(const Commercial& commercial) const;

 private:
  template <class Test>
  bool any_named_by(const Commercial& commercial, const Test& test) const;

  const Rules& rules_;
  Breaks breaks_;
  Groups<Breaks> by_channel_;
  Groups<Breaks> by_id_;
  std::vector<std::string> channels_;
  Time reach_ = earliest_time;
};

}  // namespace spotplan::running

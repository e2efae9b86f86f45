#include "plan/problem/horizon.hpp"

namespace spotplan::running {

Horizon::Horizon(const Ledger& ledger) : ledger_(ledger), breaks_(copy_of(ledger.breaks.index().open)) {
  for (const BreakState* state : ledger.breaks.index().with_added_time) breaks_.push_back(state);
  for (const BreakState* state : breaks_) {
    Breaks& channel = by_channel_[state->slot.channel];
    if (channel.empty()) channels_.push_back(state->slot.channel);
    channel.push_back(state);
    by_id_[state->id()].push_back(state);
    end_ = std::max(end_, state->slot.end);
  }
}

template <class Test>
bool Horizon::any_named_by(const Commercial& commercial, const Test& test) const {
  if (commercial.release.value_or(earliest_time) >= end_) return false;
  const auto any_under = [&](const Groups<Breaks>& groups, const std::vector<std::string>& names) {
    return std::ranges::any_of(names, [&](auto& name) { return std::ranges::any_of(group_of(groups, name), test); });
  };
  if (!commercial.breaks.empty()) return any_under(by_id_, commercial.breaks);
  if (!commercial.channels.empty()) return any_under(by_channel_, commercial.channels);
  return std::any_of(breaks_.rbegin(), breaks_.rend(), test);
}

bool Horizon::concerns(const Commercial& commercial) const {
  return any_named_by(commercial, [](const BreakState*) { return true; });
}

bool Horizon::could_take(const Commercial& commercial) const {
  return any_named_by(commercial, [&](const BreakState* state) { return ledger_.could_take(state->slot, commercial); });
}

}  // namespace spotplan::running

#include "plan/problem/horizon.hpp"

namespace spotplan::running {
namespace {

Horizon::Breaks breaks_to_fill(const BreakIndex& index) {
  Horizon::Breaks breaks = copy_of(index.open);
  breaks.insert(breaks.end(), index.with_added_time.begin(), index.with_added_time.end());
  return breaks;
}

}  // namespace

Horizon::Horizon(const Ledger& ledger) : Horizon(ledger, breaks_to_fill(ledger.breaks.index())) {}

Horizon::Horizon(const Ledger& ledger, Breaks breaks) : ledger_(ledger), breaks_(std::move(breaks)) {
  for (const BreakState* state : breaks_) {
    Breaks& channel = by_channel_[state->slot.channel];
    if (channel.empty()) channels_.push_back(state->slot.channel);
    channel.push_back(state);
    by_id_[state->id()].push_back(state);
    end_ = std::max(end_, state->slot.end);
  }
}

Horizon Horizon::only(const std::set<std::string>& channels) const {
  Breaks breaks = breaks_;
  std::erase_if(breaks, [&](const BreakState* state) { return !channels.contains(state->slot.channel); });
  Horizon some{ledger_, std::move(breaks)};
  some.end_ = end_;
  return some;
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

void Horizon::add_channels_of(const Commercial& commercial, std::set<std::string>& channels) const {
  any_named_by(commercial, [&](const BreakState* state) {
    channels.insert(state->slot.channel);
    return false;
  });
}

}  // namespace spotplan::running

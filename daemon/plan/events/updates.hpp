#pragma once

#include <optional>
#include <variant>

#include "messages/event.hpp"
#include "plan/state/ledger.hpp"

namespace spotplan::running {

// What each type of event does to the ledger. Rules between breaks, and the limits, are judged once a batch is whole.

enum class Effect { none, changed, added, changed_and_added };
using Outcome = std::variant<Effect, Rejection>;
using Version = std::optional<std::int64_t>;

Outcome update(Ledger& ledger, const Commercial& commercial, Version version);
Outcome update(Ledger& ledger, const CancelCommercial& cancel, Version version);
Outcome update(Ledger& ledger, const Missed& missed, Version version);
Outcome update(Ledger& ledger, const Break& sent, Version version);
Outcome update(Ledger& ledger, const CancelBreak& cancel, Version version);
Outcome update(Ledger& ledger, const Order& order, Version version);
Outcome update(Ledger& ledger, const CancelOrder& cancel, Version version);
Outcome update(Ledger& ledger, const Filler& filler, Version version);
Outcome update(Ledger& ledger, const CancelFiller& cancel, Version version);

// Nothing if the record's JSON, and what the plan stores beside it, fit in one record of a broker.
std::optional<Rejection> refuse_if_too_large(const std::string& name, std::size_t bytes, std::size_t most);

// False for a stale version. Otherwise it is now the last one seen.
template <class State, class Index>
bool take_version(Table<State, Index>& table, const State& state, Version version) {
  if (!version) return true;
  if (version <= state.version) return false;
  table.edit(state, [&](State& changed) { changed.version = version; });
  return true;
}

}  // namespace spotplan::running

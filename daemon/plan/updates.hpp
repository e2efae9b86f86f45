#pragma once

#include <optional>
#include <variant>

#include "messages/event.hpp"
#include "plan/ledger.hpp"

namespace spotplan::running {

// What each type of event does to the ledger. Rules between breaks, and the limits, are judged once a batch is whole.

enum class Effect { none, changed, added };
using Outcome = std::variant<Effect, Rejection>;
using Version = std::optional<std::int64_t>;

Outcome update(Ledger& ledger, const Commercial& commercial, Version version);
Outcome update(Ledger& ledger, const CancelCommercial& cancel, Version version);
Outcome update(Ledger& ledger, const Missed& missed, Version version);
Outcome update(Ledger& ledger, const Break& slot, Version version);
Outcome update(Ledger& ledger, const CancelBreak& cancel, Version version);

template <class Record>
Outcome update(Ledger&, const Record&, Version) {
  return Rejection{"invalid", "the plan does not take this type of event"};
}

// False for a stale version. Otherwise it is now the last one seen.
template <class State, class Index>
bool take_version(Table<State, Index>& table, const State& state, Version version) {
  if (!version) return true;
  if (version <= state.version) return false;
  table.edit(state, [&](State& changed) { changed.version = version; });
  return true;
}

}  // namespace spotplan::running

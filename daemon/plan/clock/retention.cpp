#include "plan/clock/retention.hpp"

#include "plan/orders/airings.hpp"

namespace spotplan::running {
namespace {

// However short `retention` is, a spot stays for as long as a rule can count it.
Length breaks_kept_for(const Ledger& ledger) { return std::max(ledger.planning.retention, ledger.longest_reach()); }

// An order's counts are wanted until it has been billed.
Length orders_kept_for(const Ledger& ledger) {
  return std::max<Length>(ledger.planning.retention, std::chrono::days{90});
}

void forget(Ledger& ledger, const CommercialState& state) {
  if (state.stage == Stage::aired) {
    const Time end = state.in_break() ? ledger.breaks.at(state.spot->break_id).slot.end : state.spot->end;
    if (const Time until = std::max(end, state.spot->end) + ledger.longest_reach(); until > ledger.now) {
      return ledger.commercials.edit(state, [&](CommercialState& kept) { kept.retained_from = until; });
    }
    if (state.airing) keep_count_of(ledger, state);
  }
  if (state.is_on_expired_list()) {
    ledger.unexpired.push_back(state.id());
    ledger.causes.add(Cause::retention);
    // One that expired before it was due is remembered for longer than it is listed.
    if (state.remembered_from() + ledger.planning.retention > ledger.now) {
      return ledger.commercials.edit(state, [](CommercialState& kept) { kept.delisted = true; });
    }
  }
  ledger.commercials.erase(state);
}

}  // namespace

void forget_the_past(Ledger& ledger) {
  const Time long_ago = ledger.now - ledger.planning.retention;
  for (const CommercialState* state : copy_of(ledger.commercials.index().retained, long_ago)) {
    if (state->stage != Stage::planning) {
      forget(ledger, *state);
    } else {
      ledger.set_stage(*state, Stage::expired);
      ledger.causes.add(Cause::expiry);
    }
  }
  for (const BreakState* slot : copy_of(ledger.breaks.index().past, ledger.now - breaks_kept_for(ledger))) {
    for (const CommercialState* state : ledger.spots_of(*slot)) ledger.detach_spot(*state);
    ledger.breaks.erase(*slot);
  }
  for (const OrderState* order : copy_of(ledger.orders.index().retained, ledger.now - orders_kept_for(ledger))) {
    if (ledger.commercials.index().airings.contains(order->id())) {
      ledger.orders.edit(*order, [&](OrderState& kept) { kept.retained_from = ledger.now; });
    } else {
      ledger.orders.erase(*order);
    }
  }
  for (const FillerState* filler : copy_of(ledger.fillers.index().retained, long_ago)) {
    if (!filler->cancelled_at) ledger.causes.add(Cause::retention);  // It may have been the plan's last.
    ledger.fillers.erase(*filler);
  }
}

Time next_to_forget(const Ledger& ledger) {
  const auto first_of = [](const auto& timeline, Length delay) {
    return timeline.empty() ? Time::max() : timeline.begin()->key + delay;
  };
  return std::min({first_of(ledger.commercials.index().retained, ledger.planning.retention),
                   first_of(ledger.breaks.index().past, breaks_kept_for(ledger)),
                   first_of(ledger.orders.index().retained, orders_kept_for(ledger)),
                   first_of(ledger.fillers.index().retained, ledger.planning.retention)});
}

}  // namespace spotplan::running

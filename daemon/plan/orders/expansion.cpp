#include "plan/orders/expansion.hpp"

#include <map>

#include "text/errors.hpp"
#include "text/words.hpp"

namespace spotplan {

Expansion::Expansion(const OrderState& state) : order_(*state.order) {
  if (state.cancelled) return;
  constexpr std::chrono::days margin{3};
  order_.terms.meta.clear();
  clock_ = state.time_zone.clock_hours(Time{order_.flight.first.time_since_epoch() - margin},
                                       Time{order_.flight.last.time_since_epoch() + margin});
  periods_ = periods_of(order_);
}

void complete_airings(PlanState& plan) {
  std::map<std::string, std::pair<int, Expansion>> orders;
  for (const Entity& entity : plan) {
    const auto* state = std::get_if<OrderState>(&entity);
    if (state == nullptr) continue;
    if (!state->cancelled && !exceeded_limit(*state->order).empty()) {
      throw InputError("order " + in_quotes(state->id()) + " is past a limit");
    }
    orders.try_emplace(state->id(), state->order->spots, Expansion{*state});
  }
  for (Entity& entity : plan) {
    auto* state = std::get_if<CommercialState>(&entity);
    if (state == nullptr || !state->airing) continue;
    const auto refuse = [&] { throw InputError("no order has the airing " + in_quotes(state->id())); };
    const auto order = orders.find(state->airing->order);
    if (order == orders.end()) refuse();
    if (!state->follows_order()) continue;
    const auto& [spots, expansion] = order->second;
    const AiringName name = airing_name(order->first, state->id()).value_or(AiringName{.number = 0});
    const auto period = std::ranges::lower_bound(expansion.periods(), name.period, {}, &OrderPeriod::name);
    if (period == expansion.periods().end() || period->name != name.period) refuse();
    if (name.number < 1 || name.number > spots) refuse();
    state->commercial = expansion.airing(*period, name.number);
  }
}

}  // namespace spotplan

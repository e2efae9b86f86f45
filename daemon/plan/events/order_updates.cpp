#include "plan/events/updates.hpp"
#include "plan/orders/airings.hpp"
#include "records/event_json.hpp"
#include "spotplan/orders.hpp"
#include "text/words.hpp"

namespace spotplan::running {
namespace {

// The rest of its record is for its counts.
constexpr std::size_t most_order_bytes = 300'000;
// Each airing holds the order's terms, but for `meta` and the copies.
constexpr std::size_t most_expanded_bytes = 100'000'000;

std::optional<Rejection> refuse_if_past_a_limit(const Order& order) {
  const std::string name = "order " + in_quotes(order.terms.id);
  if (const std::string limit = exceeded_limit(order); !limit.empty()) return Rejection{"limit", name + ' ' + limit};
  if (auto refusal = refuse_if_too_large(name, to_json(order).size(), most_order_bytes)) return refusal;
  if (airing_id(order.terms.id, period_name(order.per, order.flight.last), order.spots).size() > max_id_bytes) {
    return Rejection{"limit", "the ids of the airings of " + name + " would be over the limit of " +
                                  std::to_string(max_id_bytes) + " bytes; give it a shorter id"};
  }
  Order bare{order.terms, order.flight};
  bare.terms.meta.clear();
  return refuse_if_too_large(name + ", with all its airings,",
                             to_json(bare).size() * static_cast<std::size_t>(count_airings(order)),
                             most_expanded_bytes);
}

}  // namespace

Outcome update(Ledger& ledger, const Order& order, Version version) {
  const std::string& id = order.terms.id;
  const OrderState* known = ledger.orders.find(id);
  if (known != nullptr && !take_version(ledger.orders, *known, version)) return Effect::none;
  if (known != nullptr && !known->cancelled && *known->order == order) return Effect::none;
  if (auto refusal = refuse_if_past_a_limit(order)) return *refusal;
  if (known == nullptr) ledger.orders.insert({.order = order, .version = version});
  const OrderState& state = ledger.orders.at(id);
  ledger.orders.edit(state, [&](OrderState& next) {
    next.order = order;
    next.cancelled = false;
    next.time_zone = ledger.planning.time_zone;
    next.retained_from = std::max(ledger.now, Time{order.flight.last.time_since_epoch() + std::chrono::days{2}});
  });
  if (const auto obstacle = match_airings(ledger, state, Recount::after_change)) {
    return Rejection{"invalid", "order " + in_quotes(id) + " would have the airing " + in_quotes(*obstacle) +
                                    ", but another commercial has that id; give the order another"};
  }
  return known == nullptr ? Effect::added : Effect::changed_and_added;
}

Outcome update(Ledger& ledger, const CancelOrder& cancel, Version version) {
  const OrderState* known = ledger.orders.find(cancel.id);
  if (known == nullptr) {
    // It may have overtaken the order, whose lower version must then be ignored.
    if (version) {
      ledger.orders.insert({.order = Order{.terms = {.id = cancel.id}},
                            .version = version,
                            .cancelled = true,
                            .retained_from = ledger.now});
    }
    return Effect::none;
  }
  if (!take_version(ledger.orders, *known, version) || known->cancelled) return Effect::none;
  ledger.orders.edit(*known, [&](OrderState& next) {
    next.cancelled = true;
    next.retained_from = std::max(next.retained_from, ledger.now);
  });
  match_airings(ledger, *known, Recount::after_change);
  return Effect::changed;
}

}  // namespace spotplan::running

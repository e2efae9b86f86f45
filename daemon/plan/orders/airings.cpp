#include "plan/orders/airings.hpp"

#include <map>

#include "plan/orders/expansion.hpp"

namespace spotplan::running {
namespace {

class Matching {
 public:
  Matching(Ledger& ledger, const OrderState& order, Recount recount)
      : ledger_(ledger),
        order_(order),
        recount_(recount),
        expansion_(order),
        unmatched_(group_of(ledger.commercials.index().airings, order.id())) {}

  std::optional<std::string> run() {
    // Spots count by the day on which they air, since a change of the order may give them other periods and ids.
    std::map<std::string, std::int64_t> fixed;
    std::int64_t ordered = 0;
    for (const auto& [key, spots] : fixed_spots_of(ledger_, order_)) {
      fixed[period_name(order_.order->per, key.first)] += spots;
      ordered += spots;
    }
    for (const OrderPeriod& period : expansion_.periods()) {
      const std::int64_t wanted = std::max<std::int64_t>(0, order_.order->spots - fixed[period.name]);
      ordered += wanted;
      match(period, static_cast<std::size_t>(wanted));
    }
    for (const CommercialState* state : unmatched_) drop(*state);
    if (ordered != order_.ordered) ledger_.orders.edit(order_, [&](OrderState& next) { next.ordered = ordered; });
    return obstacle_;
  }

 private:
  struct Candidate {
    int number = 0;
    const CommercialState* state = nullptr;  // Null if the plan does not have it.

    [[nodiscard]] bool is_held() const { return state != nullptr && !state->airing->dropped; }
  };

  // What has aired stands for the earliest airings. So the last ones stay, and first of all those that the plan has.
  void match(const OrderPeriod& period, std::size_t wanted) {
    const Time expires = expansion_.expiry(period);
    const bool is_forgotten = expires + ledger_.planning.retention <= ledger_.now;
    if (is_forgotten && unmatched_.empty()) return;
    std::vector<Candidate> candidates;
    for (int number = order_.order->spots; number >= 1; --number) {
      const CommercialState* state = ledger_.commercials.find(airing_id(order_.id(), period.name, number));
      if (state != nullptr && (!state->airing || state->airing->order != order_.id())) {
        obstacle_ = state->id();
      } else if (state == nullptr ? !is_forgotten : !state->fixed()) {
        candidates.push_back({number, state});
      }
    }
    std::ranges::stable_partition(candidates, &Candidate::is_held);
    candidates.resize(std::min(candidates.size(), wanted));
    std::ranges::sort(candidates, {}, &Candidate::number);
    for (const Candidate& candidate : candidates) {
      keep(candidate.state, expansion_.airing(period, candidate.number), {order_.id(), expires});
    }
  }

  void keep(const CommercialState* known, Commercial terms, Airing airing) {
    if (known == nullptr) {
      return ledger_.commercials.insert({.commercial = std::move(terms), .airing = std::move(airing), .changed = true});
    }
    unmatched_.erase(known);
    const bool is_cancelled = known->stage == Stage::cancelled;
    if (is_cancelled && !known->airing->dropped && recount_ == Recount::after_spots) return;
    if (!is_cancelled && *known->commercial == terms && known->airing == airing) return;
    if (known->stage != Stage::expired || airing.expires > ledger_.now) ledger_.set_stage(*known, Stage::planning);
    ledger_.commercials.edit(*known, [&](CommercialState& next) {
      next.commercial = std::move(terms);
      next.airing = std::move(airing);
    });
  }

  void drop(const CommercialState& state) {
    if (state.fixed() || state.airing->dropped) return;
    ledger_.set_stage(state, Stage::cancelled);
    ledger_.commercials.edit(state, [](CommercialState& next) { next.airing->dropped = true; });
  }

  Ledger& ledger_;
  const OrderState& order_;
  Recount recount_;
  Expansion expansion_;
  Unordered<CommercialState> unmatched_;
  std::optional<std::string> obstacle_;
};

}  // namespace

std::optional<std::string> match_airings(Ledger& ledger, const OrderState& order, Recount recount) {
  return Matching{ledger, order, recount}.run();
}

void recount_orders(Ledger& ledger) {
  for (const std::string& id : std::exchange(ledger.orders_to_recount, {})) {
    if (const OrderState* order = ledger.orders.find(id)) match_airings(ledger, *order, Recount::after_spots);
  }
}

void follow_time_zone(Ledger& ledger) {
  for (const OrderState* order : copy_of(ledger.orders.index().retained)) {
    if (order->time_zone == ledger.planning.time_zone) continue;
    ledger.orders.edit(*order, [&](OrderState& next) { next.time_zone = ledger.planning.time_zone; });
    match_airings(ledger, *order, Recount::after_spots);
  }
}

void keep_count_of(Ledger& ledger, const CommercialState& airing) {
  // So that the order stays one record, the oldest spots count by their day alone.
  constexpr std::size_t most_with_copy = 1000;
  ledger.orders.edit(ledger.orders.at(airing.airing->order), [&](OrderState& order) {
    SpotTally& tally = order.forgotten;
    const auto [entry, is_new] = tally.try_emplace({airing.spot->date, airing.spot->copy});
    ++entry->second;
    const auto has_copy = [](const auto& one) { return !one.first.second.empty(); };
    if (!is_new || std::cmp_less_equal(std::ranges::count_if(tally, has_copy), most_with_copy)) return;
    const auto oldest = tally.extract(std::ranges::find_if(tally, has_copy));
    tally[{oldest.key().first, {}}] += oldest.mapped();
  });
}

SpotTally fixed_spots_of(const Ledger& ledger, const OrderState& order) {
  SpotTally tally = order.forgotten;
  for (const auto& [key, spots] : group_of(ledger.commercials.index().fixed_airings, order.id())) tally[key] += spots;
  return tally;
}

}  // namespace spotplan::running

#include "plan/publish/overview.hpp"

#include "plan/problem/fixed_spots.hpp"
#include "plan/problem/lineups.hpp"
#include "plan/publish/filling.hpp"

namespace spotplan::running {

std::vector<OrderCounts> order_counts_of(const Ledger& ledger) {
  std::vector<OrderCounts> all;
  for (const auto& [id, order] : ledger.orders.all()) {
    if (order->order->terms.duration == Length{}) continue;
    OrderCounts counts{.order = id, .missed = order->missed};
    for (const auto& [key, spots] : order->forgotten) counts.aired += spots;
    for (const CommercialState* state : group_of(ledger.commercials.index().airings, id)) {
      if (state->stage == Stage::aired) ++counts.aired;
      if (state->stage == Stage::locked) ++counts.placed;
      if (state->stage == Stage::planning) {
        ++(state->has_room() || state->in_break() || ledger.open_break_of(*state) != nullptr ? counts.placed
                                                                                             : counts.unplaced);
      }
    }
    // Expired airings may be forgotten, so they are what the others leave.
    counts.ordered = std::max(order->ordered, counts.aired + counts.placed + counts.unplaced);
    counts.expired = counts.ordered - counts.aired - counts.placed - counts.unplaced;
    all.push_back(std::move(counts));
  }
  std::ranges::sort(all, {}, &OrderCounts::order);
  return all;
}

WholePlan whole_plan_of(const Ledger& ledger) {
  std::vector<const BreakState*> breaks = copy_of(ledger.breaks.index().open);
  for (const auto& [start, slot] : ledger.breaks.index().later) breaks.push_back(slot);
  std::vector<const CommercialState*> commercials;
  for (const auto& [id, state] : ledger.commercials.all()) {
    if (state->stage == Stage::planning) commercials.push_back(state.get());
  }
  std::ranges::sort(commercials, IdOrder{});
  // One that waits is in its reserved room, since a spot that it has may be taken from it.
  WholePlan whole{instance_of(ledger, breaks, commercials), numbered_lineup(ledger, breaks, commercials)};
  whole.instance.fillers = active_fillers(ledger);
  whole.instance.fixed_spots = all_locked_and_aired(ledger);
  return whole;
}

}  // namespace spotplan::running

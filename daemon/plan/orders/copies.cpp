#include "plan/orders/copies.hpp"

#include "messages/spot_view.hpp"
#include "plan/orders/airings.hpp"

namespace spotplan::running {

void CopyChooser::choose(const CommercialState& airing, const Break& slot, Placement& spot) {
  const OrderState& state = ledger_.orders.at(airing.airing->order);
  const Order& order = *state.order;
  spot.date = airing_date(order.terms.daypart, ledger_.clock(), slot.start);
  spot.copy.clear();
  spot.meta = order.terms.meta;
  if (order.copies.empty()) return;
  const auto [rotation, is_new] = rotations_.try_emplace(&state, order);
  if (is_new) {
    for (const auto& [key, spots] : fixed_spots_of(ledger_, state))
      rotation->second.count(key.first, key.second, spots);
  }
  const Copy* copy = rotation->second.next(spot.date);
  if (copy == nullptr) return;
  const auto [meta, is_first] = metas_.try_emplace(copy);
  if (is_first) meta->second = merged_meta(order.terms.meta, copy->meta);
  spot.copy = copy->id;
  spot.meta = meta->second;
}

void choose_copies(Ledger& ledger) {
  if (ledger.orders.all().empty()) return;
  const Touched& touched = ledger.commercials.index().touched;
  // As it is now: the edits below note more, and an order's copies must be chosen in all its breaks or in none.
  const auto is_touched = [&, everything = touched.everything, orders = touched.orders](const std::string& order) {
    return everything || orders.contains(order) || ledger.orders.index().touched.contains(order);
  };
  CopyChooser chooser{ledger};
  for (const auto& [start, slot] : ledger.breaks.index().open) {
    for (const CommercialState* state : ledger.spots_of(*slot)) {
      if (!state->airing || !is_touched(state->airing->order)) continue;
      Placement spot = *state->spot;
      chooser.choose(*state, slot->slot, spot);
      if (spot == *state->spot) continue;
      ledger.commercials.edit(
          *state, [&](CommercialState& next) { next.spot = std::move(spot); }, &CommercialIndex::update_spot);
    }
  }
}

}  // namespace spotplan::running

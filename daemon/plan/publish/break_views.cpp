#include "plan/publish/break_views.hpp"

#include "messages/spot_view.hpp"

namespace spotplan::running {

SpotView spot_view(const CommercialState& state, const Placement& spot) {
  SpotView view = spot_view_of(*state.commercial, spot.start);
  view.end = spot.end;
  view.lateness = spot.end - state.commercial->due;
  view.make_good = state.make_good;
  if (state.airing) {
    view.copy = spot.copy;
    view.meta = spot.meta;
  }
  return view;
}

BreakView break_view(const Ledger& ledger, const BreakState& state) {
  const Break& slot = state.slot;
  BreakView view{slot.id, slot.start, slot.end, slot.level, state.fixed(), slot.meta};
  view.floats_by = slot.floats_by;
  const auto& spots = group_of(ledger.commercials.index().spots, slot.id);
  view.spots.reserve(spots.size());
  for (const auto& [start, held] : spots) view.spots.push_back(spot_view(*held, *held->spot));
  if (!state.fill.empty() || !ledger.fillers.index().active.empty()) view.fill = state.fill;
  return view;
}

}  // namespace spotplan::running

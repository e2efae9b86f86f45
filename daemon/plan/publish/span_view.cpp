#include <map>

#include "plan/orders/copies.hpp"
#include "plan/problem/lineups.hpp"
#include "plan/publish/break_views.hpp"
#include "plan/publish/filling.hpp"
#include "plan/publish/overview.hpp"

namespace spotplan::running {
namespace {

bool is_in(TimeSpan span, Time time) { return span.from <= time && time < span.until; }

// The views of the breaks beyond the horizon. Copies and fill go on from the horizon, through the breaks before the
// span too, so that a day looks the same whichever span it is asked for in.
std::map<const BreakState*, BreakView> provisional_views(const Ledger& ledger, TimeSpan span) {
  CopyChooser copies{ledger};
  for (const auto& [start, slot] : ledger.breaks.index().open) {
    for (const CommercialState* state : ledger.spots_of(*slot)) {
      if (Placement spot; state->airing) copies.choose(*state, slot->slot, spot);
    }
  }
  const std::vector<Filler> fillers = active_fillers(ledger);
  std::map<std::string, ChannelFilling> fillings;
  std::map<const BreakState*, BreakView> views;
  for (const auto& [earliest, state] : ledger.breaks.index().later) {
    if (earliest >= span.until) break;
    const Break& slot = state->slot;
    std::vector<const CommercialState*> lineup = lineup_of(ledger, *state);
    std::erase_if(lineup, std::mem_fn(&CommercialState::in_break));  // It has taken spare room in the horizon.
    BreakView view = break_view(ledger, *state);
    view.provisional = true;
    std::vector<TimeSpan> taken;
    for (const auto& [held, start, end] : lay_out(slot, lineup)) {
      Placement spot{.start = start, .end = end};
      if (held->airing) copies.choose(*held, slot, spot);
      if (is_in(span, slot.start)) view.spots.push_back(spot_view(*held, spot));
      taken.push_back({start, end});
    }
    if (!fillers.empty()) {
      ChannelFilling& filling =
          fillings.try_emplace(slot.channel, ledger, fillers, slot.channel, slot.start).first->second;
      view.fill = filling.fill(slot, std::move(taken));
    }
    if (is_in(span, slot.start)) views.emplace(state, std::move(view));
  }
  return views;
}

BreakView view_with_aired(const Ledger& ledger, const BreakState& state) {
  BreakView view = break_view(ledger, state);
  for (SpotView& spot : view.spots) spot.aired = ledger.commercials.at(spot.commercial).stage == Stage::aired;
  return view;
}

// Spots that aired in a break that was then cancelled stand in what is left of it.
void add_detached(const Ledger& ledger, TimeSpan span, std::map<std::string, std::vector<BreakView>>& channels) {
  for (const auto& [channel, spots] : ledger.commercials.index().detached) {
    const Placement* last = nullptr;
    for (const auto& [end, state] : spots) {
      const Placement& spot = *state->spot;
      if (!is_in(span, spot.start)) continue;
      std::vector<BreakView>& breaks = channels[channel];
      if (last == nullptr || last->break_id != spot.break_id)
        breaks.push_back({.id = spot.break_id, .start = spot.start, .locked = true});
      breaks.back().end = end;
      breaks.back().spots.emplace_back(spot_view(*state, spot)).aired = true;
      last = &spot;
    }
  }
}

std::vector<UnplacedView> unplaced_in(const Ledger& ledger, const ScheduleView& published, TimeSpan span) {
  const auto could_air = [&](const CommercialState* state) {
    if (state == nullptr) return false;
    const TimeSpan own = airing_span(ledger.clock(), *state->commercial);
    return own.from < span.until && own.until > span.from;
  };
  std::map<std::string, UnplacedView> unplaced;
  for (const UnplacedView& entry : published.unplaced) {
    if (could_air(ledger.commercials.find(entry.commercial))) unplaced.emplace(entry.commercial, entry);
  }
  for (const auto& [due, state] : ledger.commercials.index().at_risk) {
    if (state->in_break() || !could_air(state)) continue;
    unplaced.emplace(state->id(), UnplacedView{state->id(), Reason::no_room, state->later->refusal});
  }
  std::vector<UnplacedView> list;
  list.reserve(unplaced.size());
  for (auto& [id, entry] : unplaced) list.push_back(std::move(entry));
  return list;
}

}  // namespace

ScheduleView view_of_span(const Ledger& ledger, const ScheduleView& published, TimeSpan span) {
  std::map<const BreakState*, BreakView> provisional = provisional_views(ledger, span);
  std::map<std::string, std::vector<BreakView>> channels;
  for (const auto& [channel, breaks] : ledger.breaks.index().by_channel) {
    for (auto entry = breaks.lower_bound({span.from}); entry != breaks.end() && entry->key < span.until; ++entry) {
      const BreakState& state = *entry->state;
      channels[channel].push_back(state.phase == Phase::later ? std::move(provisional.at(&state))
                                                              : view_with_aired(ledger, state));
    }
  }
  add_detached(ledger, span, channels);
  ScheduleView view{.summary = published.summary, .unplaced = unplaced_in(ledger, published, span)};
  for (auto& [channel, breaks] : channels) {
    std::ranges::stable_sort(breaks, {}, &BreakView::start);
    view.channels.push_back({channel, std::move(breaks)});
  }
  return view;
}

}  // namespace spotplan::running

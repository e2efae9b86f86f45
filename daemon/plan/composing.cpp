#include "plan/composing.hpp"

#include "plan/details.hpp"

namespace spotplan::running {
namespace {

std::vector<ChannelView> channels_of(const Ledger& ledger) {
  std::vector<const BreakState*> shown = copy_of(ledger.breaks.index().open);
  for (const auto& [end, state] : ledger.breaks.index().locked) shown.push_back(state);
  std::ranges::sort(shown, {},
                    [](const BreakState* state) { return std::tie(state->slot.channel, state->slot.start); });
  std::vector<ChannelView> channels;
  for (const BreakState* state : shown) {
    const Break& slot = state->slot;
    if (channels.empty() || channels.back().channel != slot.channel) channels.push_back({slot.channel});
    BreakView view{slot.id, slot.start, slot.end, slot.level, state->phase == Phase::locked, slot.meta};
    const auto& spots = group_of(ledger.commercials.index().spots, slot.id);
    view.spots.reserve(spots.size());
    for (const auto& [start, held] : spots) {
      const Commercial& commercial = held->commercial;
      const Time end = held->spot->end;
      view.spots.push_back({commercial.id, start, end, end - commercial.due, held->make_good, commercial.meta});
    }
    channels.back().breaks.push_back(std::move(view));
  }
  return channels;
}

ScheduleSummary summary_of(const Ledger& ledger, const Cast& cast, const Instance& instance,
                           const TimedSchedule& result) {
  const Schedule& schedule = result.schedule;
  ScheduleSummary summary = summary_view_of(instance, schedule, result.solve_time);
  for (const CommercialState* state : cast.stranded) {
    summary.unplaced_weight += state->commercial.weight;
    summary.bounds.unplaced_weight += state->commercial.weight;
  }
  summary.running = {.now = ledger.now, .waiting = cast.waiting};
  for (const std::vector<Spot>& spots : schedule.spots) {
    summary.running->waiting -= std::ranges::count(
        spots, Standing::waiting, [&](const Spot& spot) { return instance.standing_of(spot.commercial); });
  }
  return summary;
}

std::vector<UnplacedView> unplaced_of(Ledger& ledger, const Cast& cast, const Schedule& schedule) {
  const std::vector<const CommercialState*> expired = copy_of(ledger.commercials.index().unlisted);
  std::vector<UnplacedView> unplaced;
  unplaced.reserve(schedule.unplaced.size() + cast.stranded.size() + expired.size());
  for (const Unplaced& entry : schedule.unplaced) {
    unplaced.push_back({cast.commercials[entry.commercial]->id(), entry.reason, entry.detail});
  }
  for (const CommercialState* state : expired) {
    unplaced.push_back({state->id(), Reason::expired, why_expired(state->commercial, ledger.planning)});
    ledger.commercials.edit(*state, [&](CommercialState& changed) {
      changed.listed = true;
      changed.retained_from = ledger.now;
    });
  }
  std::ranges::sort(unplaced, {}, &UnplacedView::commercial);
  const auto sorted = std::ssize(unplaced);
  for (const CommercialState* state : cast.stranded) {
    unplaced.push_back({state->id(), Reason::no_break, why_stranded(state->commercial, ledger)});
  }
  std::ranges::inplace_merge(unplaced, unplaced.begin() + sorted, {}, &UnplacedView::commercial);
  return unplaced;
}

}  // namespace

ScheduleView compose(Ledger& ledger, const Cast& cast, const Instance& instance, const TimedSchedule& result) {
  return {summary_of(ledger, cast, instance, result), channels_of(ledger), unplaced_of(ledger, cast, result.schedule)};
}

}  // namespace spotplan::running

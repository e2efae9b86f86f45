#include "plan/publish/compose.hpp"

#include "plan/publish/break_views.hpp"
#include "plan/publish/details.hpp"
#include "plan/publish/filling.hpp"

namespace spotplan::running {
namespace {

std::vector<ChannelView> channels_of(const Ledger& ledger) {
  std::vector<const BreakState*> shown = copy_of(ledger.breaks.index().open);
  for (const auto& [end, state] : ledger.breaks.index().locked) shown.push_back(state);
  for (const auto& [time, state] : ledger.breaks.index().awaiting_cue) shown.push_back(state);
  std::ranges::sort(shown, {}, [](const BreakState* state) {
    return std::tie(state->slot.channel, state->slot.start, state->slot.id);
  });
  std::vector<ChannelView> channels;
  for (const BreakState* state : shown) {
    const Break& slot = state->slot;
    if (channels.empty() || channels.back().channel != slot.channel) channels.push_back({slot.channel});
    channels.back().breaks.push_back(break_view(ledger, *state));
  }
  return channels;
}

// Those that could still air in the horizon are placed or listed as unplaced instead.
AtRiskView at_risk_of(const Ledger& ledger, const HorizonProblem& problem) {
  constexpr std::size_t most_named = 20;
  const CommercialIndex& index = ledger.commercials.index();
  AtRiskView risk{std::ssize(index.at_risk), index.weight_at_risk};
  Unordered<CommercialState> in_horizon;
  const auto leave_out = [&](const CommercialState* state) {
    if (!state->is_at_risk()) return;
    in_horizon.insert(state);
    --risk.count;
    risk.weight -= state->commercial->weight;
  };
  std::ranges::for_each(problem.commercials, leave_out);
  if (problem.others) std::ranges::for_each(problem.others->counted, leave_out);
  for (const auto& [due, state] : index.at_risk) {
    if (risk.commercials.size() == most_named) break;
    if (!in_horizon.contains(state)) risk.commercials.push_back({state->id(), Reason::no_room, state->later->refusal});
  }
  return risk;
}

// A spot that does not count waits, and so has one.
std::int64_t placed_with_a_later_break(const Ledger& ledger, const OtherChannels& others) {
  std::int64_t spots = 0;
  for (const BreakState* slot : others.breaks)
    spots += std::ssize(group_of(ledger.commercials.index().spots, slot->id()));
  return spots - std::ranges::count_if(others.counted, [](const CommercialState* state) { return !state->later; });
}

ScheduleSummary summary_of(const Ledger& ledger, const HorizonProblem& problem, const Instance& instance,
                           const Schedule& schedule, ScheduleSummary summary) {
  for (const CommercialState* state : problem.without_break) {
    summary.unplaced_weight += state->commercial->weight;
    summary.bounds.unplaced_weight += state->commercial->weight;
  }
  const CommercialIndex& index = ledger.commercials.index();
  summary.running = {.now = ledger.now,
                     .waiting = std::ssize(index.waiting) + std::ssize(index.without_room),
                     .at_risk = at_risk_of(ledger, problem)};
  for (std::size_t k = 0; k < problem.commercials.size(); ++k) {
    if (problem.commercials[k]->later && instance.standing_of(k) != Standing::waiting) --summary.running->waiting;
  }
  for (const std::vector<Spot>& spots : schedule.spots) {
    summary.running->waiting -= std::ranges::count(
        spots, Standing::waiting, [&](const Spot& spot) { return instance.standing_of(spot.commercial); });
  }
  if (problem.others) summary.running->waiting -= placed_with_a_later_break(ledger, *problem.others);
  return summary;
}

std::vector<UnplacedView> unplaced_of(Ledger& ledger, const HorizonProblem& problem, const Schedule& schedule) {
  const std::vector<const CommercialState*> expired = copy_of(ledger.commercials.index().unlisted);
  std::vector<UnplacedView> unplaced;
  unplaced.reserve(schedule.unplaced.size() + problem.without_break.size() + expired.size());
  for (const Unplaced& entry : schedule.unplaced) {
    unplaced.push_back({problem.commercials[entry.commercial]->id(), entry.reason, entry.detail});
  }
  for (const CommercialState* state : expired) {
    unplaced.push_back({state->id(), Reason::expired, why_expired(*state, ledger.planning)});
    ledger.commercials.edit(*state, [&](CommercialState& changed) {
      changed.listed = true;
      changed.retained_from = ledger.now;
    });
  }
  std::ranges::sort(unplaced, {}, &UnplacedView::commercial);
  const auto sorted = std::ssize(unplaced);
  for (const CommercialState* state : problem.without_break) {
    unplaced.push_back({state->id(), Reason::no_break, why_no_break(*state->commercial, ledger)});
  }
  std::ranges::inplace_merge(unplaced, unplaced.begin() + sorted, {}, &UnplacedView::commercial);
  return unplaced;
}

}  // namespace

ScheduleView compose(Ledger& ledger, const HorizonProblem& problem, const Instance& instance, const Schedule& schedule,
                     ScheduleSummary figures) {
  fill_breaks(ledger);
  return {summary_of(ledger, problem, instance, schedule, std::move(figures)), channels_of(ledger),
          unplaced_of(ledger, problem, schedule)};
}

}  // namespace spotplan::running

#include "plan_rig/snapshot.hpp"

#include <algorithm>
#include <set>

#include "plan_rig/desk.hpp"
#include "spotplan/check.hpp"
#include "spotplan/rules.hpp"

namespace spotplan::rig {
namespace {

template <class State>
void lay_over(std::map<std::string, State>& states, const StateChange& change) {
  if (change.entity) {
    states[change.id] = std::get<State>(*change.entity);
  } else {
    states.erase(change.id);
  }
}

using Room = std::map<std::string, std::map<int, const CommercialState*>>;  // By break and rank.

Room room_of(const Snapshot& plan) {
  Room room;
  for (const auto& [id, state] : plan.commercials) {
    if (state.later) expect(plan.breaks.at(state.later->break_id).phase == Phase::later, id + " waits in vain");
    if (!state.has_room()) continue;
    expect(room[state.later->break_id].emplace(*state.later->rank, &state).second, id + " shares its rank");
  }
  return room;
}

// Rebuilt from the entities, with none of the plan's own code.
Instance without_commercials(const Snapshot& plan, const PlanSettings& settings, Phase phase) {
  Instance instance{.rules = settings.planning.rules,
                    .clock = settings.planning.time_zone.clock_hours(at(-1e6), at(1e6))};
  for (const auto& [id, state] : plan.breaks) {
    if (state.phase == phase) instance.breaks.push_back(state.slot);
  }
  for (const auto& [id, state] : plan.commercials) {
    if (!state.fixed()) continue;
    const Placement& spot = *state.spot;
    const Break slot =
        spot.in_break ? plan.breaks.at(spot.break_id).slot : Break{spot.break_id, spot.channel, spot.start, spot.end};
    instance.fixed_spots.push_back(
        {state.commercial.pointer(), std::make_shared<Break>(slot), spot.start, spot.end, state.stage == Stage::aired});
  }
  return instance;
}

std::vector<FixedSpot> reserved_spots(const Snapshot& plan) {
  std::vector<FixedSpot> spots;
  for (const auto& [id, lineup] : room_of(plan)) {
    const auto slot = std::make_shared<Break>(plan.breaks.at(id).slot);
    Time end = slot->start;
    for (const auto& [rank, state] : lineup) {
      const Time start = std::max(end, state->release());
      end = start + state->commercial->duration;
      spots.push_back({state->commercial.pointer(), slot, start, end});
    }
  }
  return spots;
}

// As waiting commercials, so that the checker judges the spots and no figures.
void add_spot(Instance& instance, std::vector<Spot>& spots, const Commercial& commercial, Time start) {
  spots.push_back({instance.commercials.size(), start});
  instance.commercials.push_back(commercial);
  instance.standings.push_back(Standing::waiting);
}

void expect_valid(const Instance& instance, const Schedule& schedule, const std::string& what) {
  const std::vector<std::string> faults = check(instance, schedule);
  expect(faults.empty(), what + ": " + (faults.empty() ? "" : faults.front()));
}

void expect_valid_breaks(const Snapshot& plan, const PlanSettings& settings) {
  Instance instance = without_commercials(plan, settings, Phase::open);
  Schedule schedule{.status = Status::optimal};
  std::map<std::string, const BreakView*> shown;
  for (const ChannelView& channel : plan.schedule->channels) {
    for (const BreakView& slot : channel.breaks) shown[slot.id] = &slot;
  }
  for (const auto& [id, state] : plan.breaks) {
    const Break& slot = state.slot;
    const bool is_in_horizon = slot.end > plan.now && earliest_start(slot) <= plan.now + settings.planning.horizon;
    const bool belongs =
        state.fixed() ? state.phase == Phase::locked
                      : state.phase != Phase::cancelled && (is_in_horizon || (state.is_open() && state.awaits_cue()));
    expect(shown.contains(id) == belongs, id + " is wrongly shown or hidden");
    if (!belongs) continue;
    const BreakView& view = *shown[id];
    expect(view.start == slot.start && view.end == slot.end && (view.end > plan.now || state.awaits_cue()),
           id + " is shown at a wrong time");
    expect(view.locked == state.fixed() && (view.locked || earliest_start(slot) > plan.now + settings.planning.lock),
           id + " is wrongly locked or open");
  }
  for (const Break& slot : instance.breaks) {
    std::vector<Spot>& spots = schedule.spots.emplace_back();
    for (const SpotView& spot : shown.at(slot.id)->spots) {
      add_spot(instance, spots, *plan.commercials.at(spot.commercial).commercial, spot.start);
    }
  }
  expect_valid(instance, schedule, "the open breaks");
}

bool fits_alone(const Commercial& commercial, Instance& instance) {
  instance.commercials = {commercial};
  instance.commercials[0].positions.clear();
  instance.standings = {Standing::waiting};
  for (std::size_t b = 0; b < instance.breaks.size(); ++b) {
    Schedule schedule{.status = Status::optimal, .spots = std::vector<std::vector<Spot>>(instance.breaks.size())};
    schedule.spots[b] = {{0, std::max(instance.breaks[b].start, commercial.release.value_or(Time{}))}};
    if (check(instance, schedule).empty()) return true;
  }
  return false;
}

void expect_all_accounted_for(const Snapshot& plan, const PlanSettings& settings) {
  const auto showings = showings_of(*plan.schedule);
  const ScheduleSummary& summary = plan.schedule->summary;
  Instance later = without_commercials(plan, settings, Phase::later);
  later.fixed_spots.clear();
  std::set<std::string> unplaced;
  Weight weight = 0;
  for (const UnplacedView& entry : plan.schedule->unplaced) {
    if (entry.reason == Reason::expired) continue;
    const CommercialState& state = plan.commercials.at(entry.commercial);
    expect(state.stage == Stage::planning && !state.has_room() && !showings.contains(state.id()),
           state.id() + " is wrongly listed as unplaced");
    expect(!entry.detail.empty(), state.id() + " is unplaced for no reason given");
    unplaced.insert(state.id());
    weight += state.commercial->weight;
  }
  std::int64_t waiting = 0;
  std::optional<Length> lateness;
  for (const auto& [id, state] : plan.commercials) {
    const auto showing = showings.find(id);
    const bool is_shown = showing != showings.end();
    if (is_shown) {
      expect(state.in_break() && state.spot->start == showing->second.spot->start, id + " is stored at another time");
      expect(state.fixed() ? showing->second.slot->locked : state.stage == Stage::planning,
             id + " should not be shown");
    }
    if (state.stage != Stage::planning) continue;
    expect(state.later || !state.commercial->positions.empty() || !fits_alone(*state.commercial, later),
           id + " fits a later break unnoticed");
    if (is_shown && !state.waits()) lateness = std::max(lateness, std::optional{showing->second.spot->lateness});
    if (is_shown || unplaced.contains(id)) continue;
    expect(state.later.has_value(), id + " is lost: neither placed, unplaced nor waiting");
    ++waiting;
  }
  expect(summary.running->waiting == waiting, "`waiting` is wrong");
  expect(summary.unplaced_weight == weight && summary.max_lateness == lateness, "the figures are wrong");
}

}  // namespace

void Snapshot::update(const Plan& plan, const std::vector<StateChange>& changes) {
  for (const StateChange& change : changes) {
    if (change.kind == EntityKind::commercial) lay_over(commercials, change);
    if (change.kind == EntityKind::order) lay_over(orders, change);
    if (change.kind == EntityKind::slot) lay_over(breaks, change);
  }
  schedule = plan.schedule();
  now = plan.now();
}

std::map<std::string, Showing> showings_of(const ScheduleView& schedule) {
  std::map<std::string, Showing> showings;
  for (const ChannelView& channel : schedule.channels) {
    for (const BreakView& slot : channel.breaks) {
      for (const SpotView& spot : slot.spots) {
        expect(showings.emplace(spot.commercial, Showing{&slot, &spot}).second, spot.commercial + " has two spots");
      }
    }
  }
  return showings;
}

void expect_sound(const Snapshot& plan, const PlanSettings& settings) {
  expect_valid_breaks(plan, settings);
  expect_all_accounted_for(plan, settings);
}

void expect_sound_room(const Snapshot& plan, const PlanSettings& settings) {
  Instance instance = without_commercials(plan, settings, Phase::later);
  Schedule schedule{.status = Status::optimal};
  const std::vector<FixedSpot> reserved = reserved_spots(plan);
  for (const Break& slot : instance.breaks) {
    std::vector<Spot>& spots = schedule.spots.emplace_back();
    for (const FixedSpot& spot : reserved) {
      if (spot.slot->id == slot.id) add_spot(instance, spots, *spot.commercial, spot.start);
    }
  }
  for (const auto& [id, state] : plan.commercials) {
    if (state.stage != Stage::planning) continue;
    expect(state.search == Search::none, id + " still seeks a place");
    if (!state.in_break() || state.waits()) continue;
    const auto slot = std::make_shared<Break>(plan.breaks.at(state.spot->break_id).slot);
    instance.fixed_spots.push_back({state.commercial.pointer(), slot, state.spot->start, state.spot->end});
  }
  expect_valid(instance, schedule, "the reserved room");
}

void expect_as_good_as_cold(const Snapshot& plan, const PlanSettings& settings) {
  Instance instance = without_commercials(plan, settings, Phase::open);
  std::ranges::copy(reserved_spots(plan), std::back_inserter(instance.fixed_spots));
  const auto showings = showings_of(*plan.schedule);
  for (const auto& [id, state] : plan.commercials) {
    const bool is_listed = std::ranges::count(plan.schedule->unplaced, id, &UnplacedView::commercial) > 0;
    if (state.stage == Stage::planning && !state.has_room() && (is_listed || showings.contains(id))) {
      instance.commercials.push_back(*state.commercial);
    }
  }
  const Schedule cold = solve(instance);
  const ScheduleSummary& warm = plan.schedule->summary;
  expect(warm.status == Status::optimal ||
             (warm.status == Status::good_enough && warm.max_lateness <= settings.solver.lateness_goal),
         "the schedule is not proven");
  expect(warm.unplaced_weight == cold.unplaced_weight, "a cold solve finds another weight");
  // The tie on booked commercials comes before the lateness, and the cold solve knows of none.
  if (settings.planning.keep_booked && std::ranges::count(cold.unplaced, Reason::no_room, &Unplaced::reason) > 0)
    return;
  expect(warm.bounds.max_lateness <= cold.max_lateness, "a cold solve beats the bound");
  expect(warm.status != Status::optimal || warm.max_lateness == cold.max_lateness,
         "a cold solve finds another lateness");
}

void expect_no_gain_at_an_end(const Snapshot& plan, const PlanSettings& settings) {
  Instance open = without_commercials(plan, settings, Phase::open);
  std::ranges::copy(reserved_spots(plan), std::back_inserter(open.fixed_spots));
  const auto is_valid_at_end = [&](const CommercialState& moved, const Break& target, Time before) {
    Instance instance = open;
    Schedule schedule{.status = Status::optimal};
    for (const Break& slot : open.breaks) {
      std::vector<const CommercialState*> lineup;
      for (const auto& [id, state] : plan.commercials) {
        if (&state != &moved && state.in_break() && state.spot->break_id == slot.id) lineup.push_back(&state);
      }
      std::ranges::sort(lineup, {}, [](const CommercialState* state) { return state->spot->start; });
      if (&slot == &target) lineup.push_back(&moved);
      std::vector<Spot>& spots = schedule.spots.emplace_back();
      Time end = slot.start;
      for (const CommercialState* state : lineup) {
        add_spot(instance, spots, *state->commercial, std::max(end, state->release()));
        end = spots.back().start + state->commercial->duration;
      }
      if (&slot == &target && end >= before) return false;
    }
    return check(instance, schedule).empty();
  };
  for (const auto& [id, state] : plan.commercials) {
    if (state.stage != Stage::planning || state.waits() || !state.commercial->same_break.empty()) continue;
    if (state.spot && state.spot->end <= state.commercial->due) continue;
    for (const Break& slot : open.breaks) {
      if (!could_take(open.rules, open.clock, slot, *state.commercial)) continue;
      expect(!is_valid_at_end(state, slot, state.spot ? state.spot->end : latest_time),
             id + " would gain at the end of " + slot.id);
    }
  }
}

}  // namespace spotplan::rig

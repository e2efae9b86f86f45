#include "plan/casting.hpp"

#include <string_view>
#include <unordered_map>

#include "plan/hourly_cap.hpp"
#include "plan/offers.hpp"

namespace spotplan::running {
namespace {

Cast cast_of(const Ledger& ledger, const Horizon& horizon) {
  const CommercialIndex& index = ledger.commercials.index();
  Cast cast{.breaks = horizon.breaks(), .waiting = std::ssize(index.with_room)};
  for (const CommercialState* state : index.roomless) {
    if (state->later ? horizon.could_take(state->commercial) : horizon.concerns(state->commercial)) {
      cast.commercials.push_back(state);
    } else if (state->later) {
      ++cast.waiting;
    } else {
      cast.stranded.push_back(state);
    }
  }
  if (index.with_room.empty()) return cast;

  std::vector<const CommercialState*> waiting = offers_for(ledger, horizon);
  for (const BreakState* slot : cast.breaks) {
    for (const auto& [start, state] : group_of(index.spots, slot->id())) {
      if (state->has_room()) waiting.push_back(state);
    }
  }
  std::ranges::sort(waiting, ById{});
  const auto added =
      cast.commercials.insert(cast.commercials.end(), waiting.begin(), std::ranges::unique(waiting).begin());
  std::ranges::inplace_merge(cast.commercials, added, ById{});
  return cast;
}

Standing standing_of(const Ledger& ledger, const CommercialState& state) {
  if (state.has_room()) return Standing::waiting;
  const bool booked = state.spot || state.make_good || state.commercial.due < ledger.now;
  return booked && ledger.planning.keep_booked ? Standing::booked : Standing::regular;
}

void add_fixed_airtime(const Ledger& ledger, const Horizon& horizon, Instance& instance) {
  for (const std::string& channel : horizon.channels()) {
    if (!binding_cap(instance.rules, channel)) continue;
    const Horizon::Breaks& breaks = horizon.on_channel(channel);
    for (Airtime& spot : fixed_airtime(ledger, channel, breaks.front()->slot.start, breaks.back()->slot.end)) {
      instance.fixed_airtime.push_back(std::move(spot));
    }
  }
}

std::optional<Lineup> previous_lineup(const Ledger& ledger, const Cast& cast) {
  std::unordered_map<const CommercialState*, std::size_t> numbers(cast.commercials.size());
  for (const CommercialState* state : cast.commercials) numbers.emplace(state, numbers.size());
  Lineup lineup(cast.breaks.size());
  bool any = false;
  for (std::size_t b = 0; b < lineup.size(); ++b) {
    for (const auto& [start, state] : group_of(ledger.commercials.index().spots, cast.breaks[b]->id())) {
      if (const auto number = numbers.find(state); number != numbers.end()) lineup[b].push_back(number->second);
    }
    any = any || !lineup[b].empty();
  }
  return any ? std::optional{std::move(lineup)} : std::nullopt;
}

template <class Record>
std::unordered_map<std::string_view, std::size_t> numbers_of(const std::vector<Record>& records) {
  std::unordered_map<std::string_view, std::size_t> numbers(records.size());
  for (const Record& record : records) numbers.emplace(record.id, numbers.size());
  return numbers;
}

}  // namespace

Cast cast_job(Ledger& ledger, const Horizon& horizon, SolveJob& job) {
  if (!horizon.breaks().empty()) ledger.commercials.index().reach_to(horizon.reach());
  Cast cast = cast_of(ledger, horizon);
  Instance& instance = job.instance;
  instance.rules = ledger.planning.rules;
  instance.clock = ledger.planning.time_zone.clock_hours(ledger.now, horizon.reach());
  instance.breaks.reserve(cast.breaks.size());
  for (const BreakState* state : cast.breaks) instance.breaks.push_back(state->slot);
  instance.commercials.reserve(cast.commercials.size());
  for (const CommercialState* state : cast.commercials) {
    instance.commercials.push_back(state->commercial);
    instance.standings.push_back(standing_of(ledger, *state));
  }
  if (std::ranges::count(instance.standings, Standing::regular) == std::ssize(instance.standings)) {
    instance.standings.clear();
  }
  add_fixed_airtime(ledger, horizon, instance);
  job.previous = previous_lineup(ledger, cast);
  return cast;
}

Lineup lineup_for(const Instance& instance, const Instance& earlier, const Schedule& schedule) {
  const auto breaks = numbers_of(instance.breaks);
  const auto commercials = numbers_of(instance.commercials);
  Lineup lineup(instance.breaks.size());
  for (std::size_t b = 0; b < earlier.breaks.size(); ++b) {
    const auto slot = breaks.find(earlier.breaks[b].id);
    if (slot == breaks.end()) continue;
    for (const Spot& spot : schedule.spots[b]) {
      const auto commercial = commercials.find(earlier.commercials[spot.commercial].id);
      if (commercial != commercials.end()) lineup[slot->second].push_back(commercial->second);
    }
  }
  return lineup;
}

void record_spots(Ledger& ledger, const Cast& cast, const Schedule& schedule) {
  std::vector<const CommercialState*> unplaced = copy_of(ledger.commercials.index().dropped);
  std::vector<std::pair<const CommercialState*, Placement>> placed;
  for (std::size_t b = 0; b < cast.breaks.size(); ++b) {
    const Break& slot = cast.breaks[b]->slot;
    const std::vector<Spot>& spots = schedule.spots[b];
    const auto& before = group_of(ledger.commercials.index().spots, slot.id);
    const auto is_same = [&](const Timed<CommercialState>& old, const Spot& spot) {
      return old.state == cast.commercials[spot.commercial] && old.time == spot.start &&
             old.state->spot->end == spot.start + old.state->commercial.duration;
    };
    const auto [first_gone, first_new] = std::ranges::mismatch(before, spots, is_same);
    for (auto old = first_gone; old != before.end(); ++old) unplaced.push_back(old->state);
    for (auto spot = first_new; spot != spots.end(); ++spot) {
      const CommercialState* state = cast.commercials[spot->commercial];
      placed.emplace_back(state,
                          Placement{slot.id, slot.channel, spot->start, spot->start + state->commercial.duration});
    }
  }
  for (const CommercialState* state : unplaced) {
    ledger.commercials.edit(*state, [](CommercialState& changed) { changed.spot.reset(); });
  }
  for (auto& entry : placed) {
    ledger.commercials.edit(*entry.first, [&](CommercialState& changed) { changed.spot = std::move(entry.second); });
  }
  for (const BreakState* slot : cast.breaks) {
    if (slot->phase == Phase::fresh) ledger.set_phase(*slot, Phase::open);
  }
}

}  // namespace spotplan::running

#include "plan/solve/whole_figures.hpp"

#include "plan/problem/lineups.hpp"

namespace spotplan::running {
namespace {

using Breaks = Horizon::Breaks;

struct CountedSpot {
  const CommercialState* state = nullptr;
  const std::string* break_id = nullptr;
  Time end;

  [[nodiscard]] Length lateness() const { return end - state->commercial->due; }
};
using CountedSpots = std::vector<CountedSpot>;

CountedSpots spots_of(const OtherChannels& others) {
  CountedSpots spots;
  spots.reserve(others.counted.size());
  for (const CommercialState* state : others.counted)
    spots.push_back({state, &state->spot->break_id, state->spot->end});
  return spots;
}

CountedSpots spots_of(const HorizonProblem& problem, const Instance& instance, const Schedule& schedule) {
  CountedSpots spots;
  for (std::size_t b = 0; b < problem.breaks.size(); ++b) {
    for (const auto& [c, start] : schedule.spots[b]) {
      if (instance.standing_of(c) == Standing::waiting) continue;
      spots.push_back({problem.commercials[c], &problem.breaks[b]->id(), start + instance.commercials[c].duration});
    }
  }
  return spots;
}

Time end_from(Time free_from, const CommercialState& state) {
  return std::max(free_from, state.release()) + state.commercial->duration;
}

bool any_could_take(const Ledger& ledger, const Breaks& breaks, const CommercialState& state) {
  return std::ranges::any_of(breaks, [&](auto* slot) { return ledger.could_take(slot->slot, *state.commercial); });
}

// No schedule that places it has it less late than it would be with every break to itself.
Length lateness_alone(const Ledger& ledger, const HorizonProblem& problem, const CountedSpot& spot) {
  Time end = spot.end;
  for (const Breaks* breaks : {&problem.breaks, &problem.others->breaks}) {
    for (const BreakState* slot : *breaks) {
      const Time there = end_from(slot->slot.start, *spot.state);
      if (there < end && ledger.could_take(slot->slot, *spot.state->commercial)) end = there;
    }
  }
  return end - spot.state->commercial->due;
}

BottleneckView bottleneck_of(const CountedSpots& spots, bool proven) {
  std::set<std::string> commercials;
  std::set<std::string> breaks;
  for (const CountedSpot& spot : spots) {
    commercials.insert(spot.state->id());
    breaks.insert(*spot.break_id);
  }
  return {{commercials.begin(), commercials.end()}, {breaks.begin(), breaks.end()}, proven};
}

// The latest of these spots, and the bound that they give alone. It holds for schedules that place them.
LatenessProof proof_by_latest(const Ledger& ledger, const HorizonProblem& problem, CountedSpots spots) {
  if (spots.empty()) return {};
  const Length lateness = std::ranges::max(spots, {}, &CountedSpot::lateness).lateness();
  std::erase_if(spots, [&](const CountedSpot& spot) { return spot.lateness() < lateness; });
  LatenessProof proof{lateness};
  CountedSpots alone;
  for (const CountedSpot& spot : spots) {
    const Length least = lateness_alone(ledger, problem, spot);
    proof.bound = std::max(proof.bound, std::optional{least});
    if (least == lateness) alone.push_back(spot);
  }
  proof.bottleneck = bottleneck_of(alone.empty() ? spots : alone, !alone.empty());
  return proof;
}

// A proven bottleneck rests on its commercials, the breaks that they could use, and what else could air on those
// channels. A change to any of these puts one of its channels among those that are solved.
bool still_holds(const Ledger& ledger, const Horizon& horizon, const Breaks& solved, const BottleneckView& bottleneck) {
  if (!bottleneck.proven || bottleneck.truncated) return false;
  std::set<std::string> channels;
  for (const std::string& id : bottleneck.commercials) {
    const CommercialState* state = ledger.commercials.find(id);
    if (state == nullptr || ledger.commercials.index().touched.commercials.contains(id)) return false;
    horizon.add_channels_of(*state->commercial, channels);
  }
  return std::ranges::none_of(solved, [&](const BreakState* slot) { return channels.contains(slot->slot.channel); });
}

// Whether one that is late might be less so at the end of one of the breaks. Waiting spots give way to it, and no rule
// is asked, so this errs towards yes.
template <class CountedIn>
bool might_gain_at_an_end(const Ledger& ledger, CountedSpots spots, const Breaks& breaks, const CountedIn& counted_in) {
  std::erase_if(spots, [](const CountedSpot& spot) { return spot.lateness() <= Length{}; });
  for (std::size_t b = 0; b < breaks.size() && !spots.empty(); ++b) {
    const Break& slot = breaks[b]->slot;
    for (const CountedSpot& spot : spots) {
      if (end_from(slot.start, *spot.state) >= spot.end || !ledger.could_take(slot, *spot.state->commercial)) continue;
      Time free_from = slot.start;
      for (const CommercialState* state : counted_in(b)) free_from = end_from(free_from, *state);
      const Time end = end_from(free_from, *spot.state);
      if (end < spot.end && end <= slot.end) return true;
    }
  }
  return false;
}

// For channels that share commercials with the others: whether anything could be gained across that border.
bool border_may_matter(const Ledger& ledger, const HorizonProblem& problem, const Instance& instance,
                       const Schedule& schedule) {
  const OtherChannels& others = *problem.others;
  // Whoever needs a place has all its channels in the solve. So if one move is needed here, it is needed anywhere.
  if (schedule.moves > 1) return true;
  std::vector<bool> is_placed(problem.commercials.size());
  for (const std::vector<Spot>& spots : schedule.spots) {
    for (const Spot& spot : spots) is_placed[spot.commercial] = true;
  }
  for (std::size_t c = 0; c < is_placed.size(); ++c) {
    if (is_placed[c]) continue;
    const CommercialState& state = *problem.commercials[c];
    const bool counts = instance.standing_of(c) != Standing::waiting;
    if (counts ? state.spot || any_could_take(ledger, problem.breaks, state)
               : state.spot && any_could_take(ledger, others.breaks, state)) {
      return true;
    }
  }
  const auto counted_here = [&](std::size_t b) {
    std::vector<const CommercialState*> lineup;
    for (const auto& [c, start] : schedule.spots[b]) {
      if (instance.standing_of(c) != Standing::waiting) lineup.push_back(problem.commercials[c]);
    }
    return lineup;
  };
  const auto counted_there = [&](std::size_t b) { return lineup_of(ledger, *others.breaks[b]); };
  return might_gain_at_an_end(ledger, spots_of(others), problem.breaks, counted_here) ||
         might_gain_at_an_end(ledger, spots_of(problem, instance, schedule), others.breaks, counted_there);
}

LatenessProof proof_of_both(LatenessProof one, LatenessProof other) {
  const std::optional<Length> bound = std::max(one.bound, other.bound);
  if (std::pair{one.lateness, one.bottleneck.proven} < std::pair{other.lateness, other.bottleneck.proven}) {
    one = std::move(other);
  }
  one.bound = bound;
  return one;
}

}  // namespace

void bound_other_channels(const Ledger& ledger, const Horizon& horizon, const ScheduleSummary& published,
                          HorizonProblem& problem) {
  problem.others->proof = still_holds(ledger, horizon, problem.breaks, published.bottleneck)
                              ? LatenessProof{published.max_lateness, published.max_lateness, published.bottleneck}
                              : proof_by_latest(ledger, problem, spots_of(*problem.others));
}

// The other channels leave nothing out. The solved ones leave out the least that they can: by their own proof if they
// are independent, or else because no break could take it. So a schedule that is as light places all that the others
// have, and their bound holds for it.
std::optional<ScheduleSummary> whole_figures(const Ledger& ledger, const HorizonProblem& problem,
                                             const Instance& instance, const TimedSchedule& result) {
  const Schedule& schedule = result.schedule;
  ScheduleSummary summary = summary_view_of(instance, schedule, result.solve_time);
  if (!problem.others) return summary;
  const OtherChannels& others = *problem.others;
  if (schedule.status == Status::feasible) return std::nullopt;
  if (!others.are_independent && border_may_matter(ledger, problem, instance, schedule)) return std::nullopt;

  LatenessProof own = others.are_independent
                          ? LatenessProof{schedule.max_lateness, schedule.bounds.max_lateness, summary.bottleneck}
                          : proof_by_latest(ledger, problem, spots_of(problem, instance, schedule));
  LatenessProof whole = proof_of_both(others.proof, std::move(own));
  if (whole.lateness > std::max(whole.bound, ledger.solver.lateness_goal)) return std::nullopt;
  summary.status = whole.lateness == whole.bound ? Status::optimal : Status::good_enough;
  summary.max_lateness = whole.lateness;
  summary.bounds.max_lateness = whole.bound;
  summary.bottleneck = std::move(whole.bottleneck);
  return summary;
}

}  // namespace spotplan::running

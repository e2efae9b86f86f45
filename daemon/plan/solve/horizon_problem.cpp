#include "plan/solve/horizon_problem.hpp"

#include <string_view>
#include <unordered_map>

#include "plan/problem/fixed_spots.hpp"
#include "plan/problem/lineups.hpp"
#include "plan/solve/added_time.hpp"
#include "plan/solve/offers.hpp"

namespace spotplan::running {
namespace {

using States = std::vector<const CommercialState*>;

void sort_by_id(States& states) {
  std::ranges::sort(states, IdOrder{});
  states.erase(std::ranges::unique(states).begin(), states.end());
}

// Those that wait follow the others in the break of their spot.
Lineup previous_lineup(const Ledger& ledger, const HorizonProblem& problem) {
  std::unordered_map<const CommercialState*, std::size_t> numbers(problem.commercials.size());
  for (const CommercialState* state : problem.commercials) numbers.emplace(state, numbers.size());
  Lineup lineup;
  for (const BreakState* slot : problem.breaks) {
    States states = ledger.spots_of(*slot);
    std::erase_if(states, [](const CommercialState* state) { return state->proposal.has_value(); });
    const States proposed = copy_of(group_of(ledger.commercials.index().proposed, slot->id()));
    if (slot->is_open()) states.insert(states.begin(), proposed.begin(), proposed.end());
    std::vector<std::size_t>& order = lineup.emplace_back();
    for (const CommercialState* state : states) {
      if (const auto number = numbers.find(state); number != numbers.end()) order.push_back(number->second);
    }
  }
  return lineup;
}

template <class Record>
std::unordered_map<std::string_view, std::size_t> numbers_of(const std::vector<Record>& records) {
  std::unordered_map<std::string_view, std::size_t> numbers(records.size());
  for (const Record& record : records) numbers.emplace(record.id, numbers.size());
  return numbers;
}

}  // namespace

HorizonProblem pose_horizon(Ledger& ledger, const Horizon& horizon, SolveJob& job) {
  if (!horizon.breaks().empty()) ledger.commercials.index().offer_until(horizon.end());
  HorizonProblem problem = counted_in(ledger, horizon);
  std::ranges::copy(offers_for(ledger, horizon), std::back_inserter(problem.commercials));
  add_partners(ledger, problem);
  fill_job(ledger, problem, job);
  return problem;
}

HorizonProblem counted_in(const Ledger& ledger, const Horizon& horizon) {
  const CommercialIndex& index = ledger.commercials.index();
  HorizonProblem problem{.breaks = horizon.breaks()};
  for (const CommercialState* state : index.horizon_only) {
    (horizon.concerns(*state->commercial) ? problem.commercials : problem.without_break).push_back(state);
  }
  for (const auto& [release, state] : index.without_room) {
    if (release >= horizon.end()) break;
    if (horizon.could_take(*state->commercial)) problem.commercials.push_back(state);
  }
  return problem;
}

void add_partners(const Ledger& ledger, HorizonProblem& problem) {
  std::set<std::string_view> links;
  for (const CommercialState* state : problem.commercials) {
    if (const std::string& link = link_of(*state->commercial); !link.empty()) links.insert(link);
  }
  if (links.empty()) return;
  Unordered<CommercialState> partners;
  for (const std::string_view link : links) {
    States group = copy_of(group_of(ledger.commercials.index().by_link, std::string{link}));
    std::erase_if(group, [](const CommercialState* state) { return state->stage != Stage::planning; });
    const bool all_wait = std::ranges::all_of(group, &CommercialState::waits);
    for (const CommercialState* state : group) {
      if (state->waits() && !all_wait) problem.held_by_partners.insert(state);
      partners.insert(state);
    }
  }
  for (States* states : {&problem.commercials, &problem.without_break}) {
    std::erase_if(*states, [&](const CommercialState* state) { return partners.contains(state); });
  }
  for (const CommercialState* state : partners) {
    if (!state->has_room() || !problem.held_by_partners.contains(state)) problem.commercials.push_back(state);
  }
}

void fill_job(const Ledger& ledger, HorizonProblem& problem, SolveJob& job) {
  sort_by_id(problem.commercials);
  Instance& instance = job.instance = instance_of(ledger, problem.breaks, problem.commercials);
  for (const CommercialState* state : problem.commercials) {
    const bool waits = state->waits() && !problem.held_by_partners.contains(state);
    instance.standings.push_back(waits                       ? Standing::waiting
                                 : is_booked(ledger, *state) ? Standing::booked
                                                             : Standing::regular);
  }
  pin_locked_spots(ledger, problem, instance);
  if (std::ranges::count(instance.standings, Standing::regular) == std::ssize(instance.standings)) {
    instance.standings.clear();
  }
  instance.fixed_spots = fixed_spots_around(ledger, problem.breaks, problem.commercials, Counted::all);
  job.previous = previous_lineup(ledger, problem);
  if (std::ranges::all_of(*job.previous, &Lineup::value_type::empty)) job.previous.reset();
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

}  // namespace spotplan::running

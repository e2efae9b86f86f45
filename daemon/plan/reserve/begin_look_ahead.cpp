#include "plan/problem/fixed_spots.hpp"
#include "plan/problem/lineups.hpp"
#include "plan/reserve/look_ahead.hpp"

namespace spotplan::running {
namespace {

// Of the time limit: what a solve gets that another will follow, or that repeats one.
constexpr int quick_share = 5;

Standing standing_of(const Ledger& ledger, const CommercialState& state, Part::Kind kind) {
  const bool is_linked = !link_of(*state.commercial).empty();
  if (kind == Part::Kind::on_time && state.search == Search::postpone && !is_linked) return Standing::waiting;
  // Room is what is at stake here, and a spot in the horizon gives no claim to it.
  if (kind == Part::Kind::on_time && !state.has_room()) return Standing::regular;
  return is_booked(ledger, state) ? Standing::booked : Standing::regular;
}

// Room that is late already may stay where it is.
void forbid_lateness(const Ledger& ledger, const CommercialState& state, Commercial& commercial) {
  const bool is_late = state.has_room() && state.later->late;
  const Time limit =
      is_late ? std::max(commercial.due, ledger.breaks.at(state.later->break_id).slot.end) : commercial.due;
  commercial.expires = std::min(commercial.expires.value_or(limit), limit);
}

SolveJob job_for(const Ledger& ledger, const Part& part, bool is_first_try) {
  SolveJob job{.instance = instance_of(ledger, part.breaks, part.commercials),
               .previous = numbered_lineup(ledger, part.breaks, part.commercials),
               .lateness_goal = std::max(ledger.solver.lateness_goal.value_or(Length{}), Length{}),
               .spread = ledger.solver.spread && part.kind == Part::Kind::anywhere,
               .threads = ledger.solver.threads,
               .time_limit = ledger.solver.time_limit / (is_first_try ? 1 : quick_share)};
  Instance& instance = job.instance;
  for (std::size_t k = 0; k < part.commercials.size(); ++k) {
    instance.standings.push_back(standing_of(ledger, *part.commercials[k], part.kind));
    if (part.kind == Part::Kind::on_time) forbid_lateness(ledger, *part.commercials[k], instance.commercials[k]);
  }
  if (std::ranges::all_of(instance.standings, [](Standing one) { return one == Standing::regular; })) {
    instance.standings.clear();
  }
  if (std::ranges::all_of(*job.previous, &Lineup::value_type::empty)) job.previous.reset();
  instance.fixed_spots = fixed_spots_around(ledger, part.breaks, part.commercials, Counted::all);
  return job;
}

}  // namespace

LookAhead begin_look_ahead(Ledger& ledger) {
  Part part = choose_part(ledger);
  // The horizon alone has had its own solve.
  if (std::ranges::none_of(part.breaks, [](const BreakState* slot) { return slot->phase == Phase::later; })) {
    part.breaks.clear();
    part.commercials.clear();
  }
  LookAhead look{.kind = part.kind, .is_recheck = part.requests.empty(), .is_whole = part.is_whole};
  Unordered<CommercialState> requests{part.requests.begin(), part.requests.end()};
  for (const CommercialState* state : part.commercials) {
    const Search search = requests.erase(state) > 0 ? state->search : Search::none;
    const bool is_in_horizon = part.kind == Part::Kind::anywhere && ledger.open_break_of(*state) != nullptr;
    look.entries.push_back({state->commercial, search, state->has_room() || is_in_horizon});
    look.is_first_try |= part.kind == Part::Kind::anywhere && search != Search::none && search != Search::again;
  }
  for (const CommercialState* state : part.requests) {
    if (requests.contains(state)) look.skipped.push_back({state->commercial, state->search});
  }
  for (const BreakState* slot : part.breaks) look.phases.push_back(slot->phase);
  look.job = std::make_shared<const SolveJob>(job_for(ledger, part, look.is_first_try));
  ledger.meanwhile.emplace();
  return look;
}

}  // namespace spotplan::running

#include "state/whereabouts.hpp"

#include "plan/break_rules.hpp"

namespace spotplan {
namespace {

template <class Kind, class Test>
const Kind* find_entity(const PlanState& plan, const Test& test) {
  for (const Entity& entity : plan) {
    if (const Kind* found = std::get_if<Kind>(&entity); found != nullptr && test(*found)) return found;
  }
  return nullptr;
}

void describe_spot(const CommercialState& state, Whereabouts& where) {
  where.state = state.stage == Stage::aired ? "aired" : state.stage == Stage::locked ? "locked" : "placed";
  where.break_id = state.spot->break_id;
  where.channel = state.spot->channel;
  where.start = state.spot->start;
  if (state.withdrawn) where.detail = "it was cancelled after it had started";
  if (state.has_room()) where.detail = "it takes spare room; room is also set aside for it in " + state.later->break_id;
}

void describe_wait(const PlanState& plan, const CommercialState& state, Whereabouts& where) {
  where.state = "waiting";
  where.detail = state.has_room() ? "room is set aside for it in this break, beyond the horizon"
                                  : "it fits only breaks beyond the horizon, and has no room there on time";
  for (const Entity& entity : plan) {
    const auto* later = std::get_if<BreakState>(&entity);
    if (later == nullptr || later->phase != Phase::later || (where.start && *where.start <= later->slot.start))
      continue;
    if (state.has_room() ? later->id() == state.later->break_id
                         : running::could_take(later->slot, state.commercial, {})) {
      where.break_id = later->id();
      where.channel = later->slot.channel;
      where.start = later->slot.start;
    }
  }
}

}  // namespace

std::optional<Whereabouts> whereabouts(const PlanState& plan, std::string_view commercial) {
  const auto* state = find_entity<CommercialState>(plan, [&](auto& one) { return one.id() == commercial; });
  if (state == nullptr) return std::nullopt;
  if (state->stage == Stage::cancelled) return Whereabouts{.state = "cancelled", .version = state->version};

  Whereabouts where{.commercial = state->commercial, .version = state->version, .make_good = state->make_good};
  const auto* listed = find_entity<ShownUnplaced>(plan, [&](auto& one) { return one.view.commercial == commercial; });
  if (state->stage == Stage::expired) {
    where.state = "expired";
    where.reason = Reason::expired;
    if (listed != nullptr && state->listed) where.detail = listed->view.detail;
  } else if (state->fixed() || state->in_break()) {
    describe_spot(*state, where);
  } else if (listed != nullptr && listed->view.reason != Reason::expired && !state->has_room()) {
    where.state = "unplaced";
    where.reason = listed->view.reason;
    where.detail = listed->view.detail;
  } else if (state->later) {
    describe_wait(plan, *state, where);
  } else {
    where.state = "received";
  }
  return where;
}

std::vector<LatestSpot> latest_spots_of(const PlanState& plan) {
  std::vector<LatestSpot> spots;
  for (const Entity& entity : plan) {
    const auto* state = std::get_if<CommercialState>(&entity);
    if (state != nullptr && state->fixed() && state->spot) spots.push_back({state->id(), state->spot->break_id});
  }
  return spots;
}

}  // namespace spotplan

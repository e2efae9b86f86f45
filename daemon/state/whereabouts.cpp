#include "state/whereabouts.hpp"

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
  if (state.has_room()) {
    where.detail = "room is set aside for it in this break, beyond the horizon";
    if (state.later->late) where.detail += ", after it is due";
  } else if (state.is_at_risk()) {
    where.detail = "it fits only breaks beyond the horizon, and has no room there: " + state.later->refusal;
  } else {
    where.detail = "it fits this break beyond the horizon, and room is being sought for it";
  }
  const auto* later = find_entity<BreakState>(plan, [&](auto& one) { return one.id() == state.later->break_id; });
  if (later == nullptr || later->phase != Phase::later) return;
  where.break_id = later->id();
  where.channel = later->slot.channel;
  where.start = later->slot.start;
}

}  // namespace

std::optional<Whereabouts> whereabouts(const PlanState& plan, std::string_view commercial) {
  const auto* state = find_entity<CommercialState>(plan, [&](auto& one) { return one.id() == commercial; });
  if (state == nullptr) return std::nullopt;
  if (state->stage == Stage::cancelled) return Whereabouts{.state = "cancelled", .version = state->version};

  Whereabouts where{.commercial = *state->commercial, .version = state->version, .make_good = state->make_good};
  if (state->airing) {
    const auto* order = find_entity<OrderState>(plan, [&](auto& one) { return one.id() == state->airing->order; });
    where.commercial->meta = state->spot ? state->spot->meta : order != nullptr ? order->order->terms.meta : "";
  }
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

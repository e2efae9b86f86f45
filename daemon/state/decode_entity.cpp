#include "state/decode_entity.hpp"

#include <utility>

#include "json/json_writer.hpp"
#include "json/members.hpp"
#include "json/schedule_json.hpp"
#include "records/event_json.hpp"
#include "state/state_records.hpp"
#include "state/stored_names.hpp"

namespace spotplan {
namespace {

Length stored_length(const Node& node) {
  constexpr std::int64_t most = 4 * latest_time.time_since_epoch().count();
  return Length{whole_of(node, {-most, most})};
}
Time stored_time(const Node& node) { return Time{stored_length(node)}; }
int stored_rank(const Node& node) { return static_cast<int>(whole_of(node, {0, INT32_MAX})); }

bool is_set(const Node& object, std::string_view name) {
  return optional_member(object, name, flag_of).value_or(false);
}

// Unlike an id, it may be long, or have white space at its ends.
std::string stored_text(const Node& object, std::string_view name) {
  const Node* node = object.find(name);
  return node == nullptr ? "" : node->text;
}

std::string stored_meta(const Node& object) {
  const Node* meta = object.find("meta");
  return meta == nullptr ? "" : JsonWriter{}.value(*meta).take();
}

Date stored_date(const Node& node) { return Date{std::chrono::days{whole_of(node, {-1000, 100'000})}}; }

PlanHead head_from(const Node& object) {
  const Time now = member(object, "now", stored_time);
  if (now < earliest_time || now >= latest_time) throw InputError("now: out of range");
  return {now,
          is_set(object, "unsettled"),
          member(object, "settings", count_of),
          is_set(object, "room_freed"),
          is_set(object, "room_unpublished"),
          member(object, "format", count_of) > state_format};
}

Placement placement_from(const Node& object) {
  return {member(object, "break", text_of),
          member(object, "channel", text_of),
          member(object, "start", stored_time),
          member(object, "end", stored_time),
          !is_set(object, "detached"),
          is_set(object, "awaits_cue"),
          optional_member(object, "day", stored_date).value_or(Date{}),
          stored_text(object, "copy"),
          stored_meta(object)};
}

LaterBreak later_break_from(const Node& object) {
  return {member(object, "break", text_of), optional_member(object, "rank", stored_rank), is_set(object, "late"),
          stored_text(object, "refusal")};
}

Proposal proposal_from(const Node& object) {
  return {stored_text(object, "break"), member(object, "rank", stored_rank)};
}

Airing airing_from(const Node& object) {
  return {member(object, "order", text_of), member(object, "expires", stored_time), is_set(object, "dropped")};
}

// Release 1 stored none, and sought no room that is late. So one that it left without room is to try for that.
Search search_from(const Node& object) {
  const Node* later = object.find("later");
  const bool is_without_room = later != nullptr && later->find("rank") == nullptr;
  return optional_member(object, "search", [](const Node& node) { return choice_of(node, stored::searches); })
      .value_or(is_without_room ? Search::anywhere : Search::none);
}

CueOut cue_from(const Node& object) {
  return {member(object, "kind", [](const Node& node) { return choice_of(node, stored::cue_kinds); }),
          member(object, "event", [](const Node& node) {
            return static_cast<std::uint32_t>(whole_of(node, {0, UINT32_MAX}));
          })};
}

std::vector<FillView> fill_from(const Node& object) {
  std::vector<FillView> fill;
  if (object.find("fill") == nullptr) return fill;
  for (const Node& one : list_member(object, "fill")) {
    fill.push_back({member(one, "filler", text_of), member(one, "start", stored_time), member(one, "end", stored_time),
                    stored_meta(one)});
  }
  return fill;
}

OrderState order_state_from(const Node& object, const std::string& id) {
  const std::string zone = stored_text(object, "time_zone");
  const std::optional<Order> order = optional_member(object, "order", order_from);
  OrderState state{.order = order.value_or(Order{.terms = {.id = id}}),
                   .version = optional_member(object, "version", count_of),
                   .cancelled = is_set(object, "cancelled") || !order,
                   .time_zone = zone.empty() ? TimeZone{} : TimeZone{zone},
                   .retained_from = member(object, "retained_from", stored_time),
                   .ordered = member(object, "ordered", stored_rank),
                   .missed = member(object, "missed", stored_rank)};
  for (const Node& one : list_member(object, "forgotten")) {
    state.forgotten[{member(one, "day", stored_date), stored_text(one, "copy")}] += member(one, "spots", stored_rank);
  }
  return state;
}

FillerState filler_state_from(const Node& object, const std::string& id) {
  const std::optional<Time> cancelled_at = optional_member(object, "cancelled_at", stored_time);
  return {cancelled_at ? Filler{.id = id} : member(object, "filler", filler_from),
          optional_member(object, "version", count_of), cancelled_at};
}

CommercialState commercial_state_from(const Node& object, const std::string& id) {
  return {.commercial = optional_member(object, "commercial", commercial_from).value_or(Commercial{.id = id}),
          .version = optional_member(object, "version", count_of),
          .stage = member(object, "stage", [](const Node& node) { return choice_of(node, stored::stages); }),
          .spot = optional_member(object, "spot", placement_from),
          .later = optional_member(object, "later", later_break_from),
          .proposal = optional_member(object, "proposal", proposal_from),
          .airing = optional_member(object, "airing", airing_from),
          .search = search_from(object),
          .retained_from = optional_member(object, "retained_from", stored_time).value_or(Time{}),
          .make_good = is_set(object, "make_good"),
          .withdrawn = is_set(object, "withdrawn"),
          .listed = is_set(object, "listed"),
          .delisted = is_set(object, "delisted"),
          .changed = is_set(object, "unsorted")};
}

BreakState break_state_from(const Node& object, const std::string& id) {
  const Phase phase = member(object, "phase", [](const Node& node) { return choice_of(node, stored::phases); });
  return {.slot = phase == Phase::cancelled ? Break{.id = id, .end = member(object, "retained_from", stored_time)}
                                            : member(object, "break", break_from),
          .version = optional_member(object, "version", count_of),
          .phase = phase,
          .changed = is_set(object, is_set(object, "recheck") ? "changed" : "unsorted"),
          .recheck = is_set(object, "recheck"),
          .fill = fill_from(object),
          .needs_fill = is_set(object, "needs_fill"),
          .as_sent = optional_member(object, "as_sent", break_from),
          .cue = optional_member(object, "cue", cue_from),
          .open_from = optional_member(object, "open_from", stored_time)};
}

ShownSpot shown_spot_from(const Node& object, const std::string& id) {
  return {member(object, "break", text_of),
          {id, member(object, "start", stored_time), member(object, "end", stored_time),
           member(object, "lateness", stored_length), is_set(object, "make_good"), stored_meta(object),
           stored_text(object, "advertiser"), stored_text(object, "order"), stored_text(object, "copy")}};
}

}  // namespace

std::pair<Entity, std::string> entity_from(const Node& object, EntityKind kind, const std::string& id) {
  const auto with_id = [](auto entity, const auto& id_of) {
    std::string own = id_of(entity);
    return std::pair<Entity, std::string>{std::move(entity), std::move(own)};
  };
  switch (kind) {
    case EntityKind::head:
      return {head_from(object), {}};
    case EntityKind::commercial:
      return with_id(commercial_state_from(object, id), std::mem_fn(&CommercialState::id));
    case EntityKind::slot:
      return with_id(break_state_from(object, id), std::mem_fn(&BreakState::id));
    case EntityKind::order:
      return with_id(order_state_from(object, id), std::mem_fn(&OrderState::id));
    case EntityKind::filler:
      return with_id(filler_state_from(object, id), std::mem_fn(&FillerState::id));
    case EntityKind::summary:
      return {member(object, "summary", summary_from), {}};
    case EntityKind::shown_break:
      return with_id(ShownBreak{member(object, "channel", text_of), member(object, "break", break_view_from)},
                     [](const ShownBreak& shown) { return shown.view.id; });
    case EntityKind::shown_spot:
      return {shown_spot_from(object, id), id};
    case EntityKind::shown_unplaced:
      return with_id(ShownUnplaced{member(object, "unplaced", unplaced_from), member(object, "revision", count_of)},
                     [](const ShownUnplaced& shown) { return shown.view.commercial; });
  }
  throw InputError("its kind is unknown");
}

}  // namespace spotplan

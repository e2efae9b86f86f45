#include <utility>

#include "json/json_writer.hpp"
#include "json/members.hpp"
#include "json/parse_json.hpp"
#include "json/schedule_json.hpp"
#include "records/event_json.hpp"
#include "state/key_parts.hpp"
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

PlanHead head_from(const Node& object) {
  const Time now = member(object, "now", stored_time);
  if (now < earliest_time || now >= latest_time) throw InputError("now: out of range");
  return {now, is_set(object, "unsettled"), member(object, "settings", count_of)};
}

Placement placement_from(const Node& object) {
  return {member(object, "break", text_of), member(object, "channel", text_of), member(object, "start", stored_time),
          member(object, "end", stored_time), !is_set(object, "detached")};
}

LaterBreak later_break_from(const Node& object) {
  return {member(object, "break", text_of), optional_member(object, "rank", stored_rank)};
}

CommercialState commercial_state_from(const Node& object, const std::string& id) {
  return {.commercial = optional_member(object, "commercial", commercial_from).value_or(Commercial{.id = id}),
          .version = optional_member(object, "version", count_of),
          .stage = member(object, "stage", [](const Node& node) { return choice_of(node, stored::stages); }),
          .spot = optional_member(object, "spot", placement_from),
          .later = optional_member(object, "later", later_break_from),
          .retained_from = optional_member(object, "retained_from", stored_time).value_or(Time{}),
          .make_good = is_set(object, "make_good"),
          .withdrawn = is_set(object, "withdrawn"),
          .listed = is_set(object, "listed"),
          .delisted = is_set(object, "delisted"),
          .unsorted = is_set(object, "unsorted")};
}

BreakState break_state_from(const Node& object, const std::string& id) {
  const Phase phase = member(object, "phase", [](const Node& node) { return choice_of(node, stored::phases); });
  return {.slot = phase == Phase::cancelled ? Break{.id = id, .end = member(object, "retained_from", stored_time)}
                                            : member(object, "break", break_from),
          .version = optional_member(object, "version", count_of),
          .phase = phase,
          .unsorted = is_set(object, "unsorted")};
}

ShownSpot shown_spot_from(const Node& object, const std::string& id) {
  const Node* meta = object.find("meta");
  return {member(object, "break", text_of),
          {id, member(object, "start", stored_time), member(object, "end", stored_time),
           member(object, "lateness", stored_length), is_set(object, "make_good"),
           meta == nullptr ? "" : JsonWriter{}.value(*meta).take()}};
}

// With the id that it gives itself.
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

// The plan's name and the entity.
std::pair<std::string, Entity> decode_record(std::string_view key, std::string_view value) {
  const Node object = parse_json(value, max_schedule_nesting);
  // Before all else: a later format may have other keys and kinds.
  if (const std::int64_t format = member(object, "format", count_of); format != state_format) {
    throw InputError("it has format " + std::to_string(format) + ", and this release reads format " +
                     std::to_string(state_format) +
                     (format > state_format ? "; a newer spotplan wrote it, so upgrade this one" : ""));
  }
  const std::size_t first = key.find('/');
  if (first == std::string_view::npos) throw InputError("its key is not PLAN/KIND or PLAN/KIND/ID");
  const std::size_t second = std::min(key.find('/', first + 1), key.size());
  const Node kind{.kind = Node::Kind::text, .text = std::string{key.substr(first + 1, second - first - 1)}};
  const std::string id = decode_key_part(key.substr(std::min(second + 1, key.size())));
  auto [entity, own_id] = entity_from(object, choice_of(kind, stored::kinds), id);
  const bool needs_id = !std::holds_alternative<PlanHead>(entity) && !std::holds_alternative<ScheduleSummary>(entity);
  if (own_id != id || id.empty() == needs_id) throw InputError("its key does not match its id, " + in_quotes(own_id));
  return {decode_key_part(key.substr(0, first)), std::move(entity)};
}

}  // namespace

void StateReader::add(std::string_view key, std::optional<std::string_view> value) {
  if (value) {
    latest_.insert_or_assign(std::string{key}, *value);
  } else if (const auto known = latest_.find(key); known != latest_.end()) {
    latest_.erase(known);
  }
}

std::map<std::string, PlanState> StateReader::take() {
  std::map<std::string, PlanState> plans;
  for (auto records = std::exchange(latest_, {}); !records.empty(); records.erase(records.begin())) {
    const auto& [key, value] = *records.begin();
    try {
      auto [plan, entity] = decode_record(key, value);
      plans[plan].push_back(std::move(entity));
    } catch (const InputError& error) {
      throw StateError("the state record " + in_quotes(key) + " cannot be read: " + error.what());
    }
  }
  return plans;
}

}  // namespace spotplan

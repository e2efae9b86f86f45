#include <utility>

#include "json/members.hpp"
#include "json/parse_json.hpp"
#include "json/schedule_json.hpp"
#include "plan/orders/expansion.hpp"
#include "state/decode_entity.hpp"
#include "state/key_parts.hpp"
#include "state/state_records.hpp"
#include "state/stored_names.hpp"

namespace spotplan {
namespace {

// The plan's name and the entity.
std::pair<std::string, Entity> decode_record(std::string_view key, std::string_view value) {
  const Node object = parse_json(value, max_schedule_nesting);
  // Before all else: a later format may have other keys and kinds.
  if (const std::int64_t format = member(object, "format", count_of);
      format < state_format || format > latest_state_format) {
    throw InputError("it has format " + std::to_string(format) + ", and this release reads formats up to " +
                     std::to_string(latest_state_format) +
                     (format > latest_state_format ? "; a newer spotplan wrote it, so upgrade this one" : ""));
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
  for (auto& [name, plan] : plans) {
    try {
      complete_airings(plan);
    } catch (const InputError& error) {
      throw StateError("the state of plan " + in_quotes(name) + " cannot be read: " + error.what());
    }
  }
  return plans;
}

}  // namespace spotplan

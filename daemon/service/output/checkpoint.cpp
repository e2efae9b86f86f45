#include "service/output/checkpoint.hpp"

#include <limits>

#include "document/fields.hpp"
#include "json/json_writer.hpp"
#include "json/parse_json.hpp"
#include "state/state_records.hpp"

namespace spotplan {

std::string encode_checkpoint(const Checkpoint& checkpoint) {
  JsonWriter json;
  json.open_object().field("format", state_format).field("events_topic", checkpoint.events_topic);
  json.field("next_offset", checkpoint.next_offset).field("event_partitions", checkpoint.event_partitions);
  json.field("schedule_partitions", checkpoint.schedule_partitions).key("channel_parts").open_object();
  for (const auto& [key, parts] : checkpoint.channel_parts) json.field(key, parts);
  return json.close_object().close_object().take();
}

Checkpoint decode_checkpoint(std::string_view json) {
  const auto count_of = [](const Node& node) { return static_cast<int>(whole_of(node, {1, 1'000'000})); };
  try {
    const Node object = parse_json(json);
    if (const int format = count_of(object.at("format")); format > state_format) {
      throw StateError("the stored state has format " + std::to_string(format) +
                       ", from a newer spotplan; this one reads up to " + std::to_string(state_format) +
                       ". Run the newer release");
    }
    Checkpoint checkpoint{object.at("events_topic").text,
                          whole_of(object.at("next_offset"), {0, std::numeric_limits<std::int64_t>::max()}),
                          count_of(object.at("event_partitions")), count_of(object.at("schedule_partitions"))};
    for (const Node& parts : object.at("channel_parts").items) checkpoint.channel_parts[parts.key] = count_of(parts);
    return checkpoint;
  } catch (const InputError& error) {
    throw StateError(std::string{"the stored checkpoint cannot be read: "} + error.what());
  }
}

}  // namespace spotplan

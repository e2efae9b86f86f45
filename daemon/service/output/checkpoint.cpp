#include "service/output/checkpoint.hpp"

#include <limits>

#include "document/fields.hpp"
#include "json/json_writer.hpp"
#include "json/parse_json.hpp"
#include "state/state_records.hpp"

namespace spotplan {
namespace {

// Each record of a plan has a format of its own, so an older release halts only if a plan needs it to.
constexpr int checkpoint_format = 1;

std::int64_t offset_of(const Node& node) { return whole_of(node, {-1, std::numeric_limits<std::int64_t>::max()}); }

void write_checks(JsonWriter& json, const Checkpoint& checkpoint) {
  json.field("commits", checkpoint.commits).field("state_digest", checkpoint.state_digest);
  const LastEvent& last = checkpoint.last_event;
  json.key("last_event").open_object().field("offset", last.offset).field("timestamp", last.timestamp);
  json.field("bytes", last.bytes).field("latest_timestamp", last.latest_timestamp).close_object();
  const SchedulesWritten& schedules = checkpoint.schedules;
  json.key("schedules").open_object().field("topic", schedules.topic).field("timestamp", schedules.timestamp);
  json.key("least_ends").open_list();
  for (const auto& [partition, end] : schedules.least_ends) json.open_list().value(partition).value(end).close_list();
  json.close_list().close_object();
}

void read_checks(const Node& object, Checkpoint& checkpoint) {
  checkpoint.commits = offset_of(object.at("commits"));
  checkpoint.state_digest = object.at("state_digest").text;
  const Node& last = object.at("last_event");
  checkpoint.last_event = {offset_of(last.at("offset")), offset_of(last.at("timestamp")), offset_of(last.at("bytes")),
                           offset_of(last.at("latest_timestamp"))};
  const Node& schedules = object.at("schedules");
  checkpoint.schedules = {.topic = schedules.at("topic").text, .timestamp = offset_of(schedules.at("timestamp"))};
  for (const Node& pair : schedules.at("least_ends").items) {
    if (pair.items.size() != 2) throw InputError("least_ends must hold pairs of a partition and an offset");
    checkpoint.schedules.least_ends[static_cast<int>(whole_of(pair.items[0], {0, 1'000'000}))] =
        offset_of(pair.items[1]);
  }
}

}  // namespace

std::string encode_checkpoint(const Checkpoint& checkpoint) {
  JsonWriter json;
  json.open_object().field("format", checkpoint_format).field("events_topic", checkpoint.events_topic);
  json.field("next_offset", checkpoint.next_offset).field("event_partitions", checkpoint.event_partitions);
  json.field("schedule_partitions", checkpoint.schedule_partitions).key("channel_parts").open_object();
  for (const auto& [key, parts] : checkpoint.channel_parts) json.field(key, parts);
  json.close_object();
  if (checkpoint.commits > 0) write_checks(json, checkpoint);
  return json.close_object().take();
}

Checkpoint decode_checkpoint(std::string_view json) {
  const auto count_of = [](const Node& node) { return static_cast<int>(whole_of(node, {1, 1'000'000})); };
  try {
    const Node object = parse_json(json);
    if (const int format = count_of(object.at("format")); format > checkpoint_format) {
      throw StateError("the stored state has format " + std::to_string(format) +
                       ", from a newer spotplan; this one reads up to " + std::to_string(checkpoint_format) +
                       ". Run the newer release");
    }
    Checkpoint checkpoint{object.at("events_topic").text,
                          whole_of(object.at("next_offset"), {0, std::numeric_limits<std::int64_t>::max()}),
                          count_of(object.at("event_partitions")), count_of(object.at("schedule_partitions"))};
    for (const Node& parts : object.at("channel_parts").items) checkpoint.channel_parts[parts.key] = count_of(parts);
    if (object.find("commits") != nullptr) read_checks(object, checkpoint);
    return checkpoint;
  } catch (const InputError& error) {
    throw StateError(std::string{"the stored checkpoint cannot be read: "} + error.what());
  }
}

}  // namespace spotplan

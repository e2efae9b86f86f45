#include "json/json_writer.hpp"
#include "records/event_json.hpp"
#include "records/read_record.hpp"
#include "settings/rules.hpp"

namespace spotplan {
namespace {

void write_fields(JsonWriter& json, const Break& slot) {
  json.field("id", slot.id).field("channel", slot.channel).field("start", slot.start).field("end", slot.end);
  json.field("level", slot.level);
  if (slot.max_spots) json.field("max_spots", slot.max_spots);
  if (!slot.meta.empty()) json.key("meta").raw(slot.meta);
}

void write_fields(JsonWriter& json, const Commercial& commercial) {
  json.field("id", commercial.id).field("duration", commercial.duration);
  if (commercial.release) json.field("release", commercial.release);
  json.field("due", commercial.due);
  if (commercial.expires) json.field("expires", commercial.expires);
  if (commercial.level) json.field("level", commercial.level);
  if (commercial.weight != 1) json.field("weight", commercial.weight);
  if (!commercial.channels.empty()) json.field("channels", commercial.channels);
  if (!commercial.breaks.empty()) json.field("breaks", commercial.breaks);
  if (!commercial.category.empty()) json.field("category", commercial.category);
  if (!commercial.positions.empty()) json.field("positions", commercial.positions);
  if (!commercial.meta.empty()) json.key("meta").raw(commercial.meta);
}

void write_fields(JsonWriter& json, const CancelCommercial& cancel) { json.field("id", cancel.id); }
void write_fields(JsonWriter& json, const CancelBreak& cancel) { json.field("id", cancel.id); }
void write_fields(JsonWriter& json, const Missed& missed) {
  json.field("id", missed.id).field("break", missed.break_id);
}

template <class Record>
void write_fields(JsonWriter&, const Record&) {
  throw std::logic_error("no reader gives this type of event");
}

void write_fields(JsonWriter& json, const Rules& rules) {
  json.field("separation", name_among(separations, rules.separation));
  if (rules.hourly_cap) json.field("hourly_cap", rules.hourly_cap);
  if (rules.channel_caps.empty()) return;
  json.key("channel_caps").open_object();
  for (const auto& [channel, cap] : rules.channel_caps) json.field(channel, cap);
  json.close_object();
}

void write_update(JsonWriter& json, const Update& update) {
  // `event_types` lists the types in the order of the variant.
  json.open_object().field("type", event_types.at(update.what.index()).first);
  std::visit([&](const auto& what) { write_fields(json, what); }, update.what);
  if (update.version) json.field("version", update.version);
  json.close_object();
}

template <class Record>
std::string object_json(const Record& record) {
  JsonWriter json;
  write_fields(json.open_object(), record);
  return json.close_object().take();
}

template <class Record>
std::string one_a_line(const std::vector<Record>& records) {
  std::string lines = "[";
  for (const Record& record : records) lines += (lines.size() == 1 ? "\n  " : ",\n  ") + object_json(record);
  return lines + ']';
}

}  // namespace

std::string encode_event(const Event& event) {
  JsonWriter json;
  const bool is_batch = event.updates.size() != 1;
  if (is_batch) json.open_object().field("type", "batch").key("events").open_list();
  for (const Update& update : event.updates) write_update(json, update);
  if (is_batch) json.close_list().close_object();
  return json.take();
}

std::string to_json(const Break& slot) { return object_json(slot); }

std::string to_json(const Commercial& commercial) { return object_json(commercial); }

std::string to_json(const Instance& instance) {
  const std::string rules = instance.rules == Rules{} ? "" : "\"rules\": " + object_json(instance.rules) + ",\n ";
  return '{' + rules + "\"breaks\": " + one_a_line(instance.breaks) +
         ",\n \"commercials\": " + one_a_line(instance.commercials) + '}';
}

}  // namespace spotplan

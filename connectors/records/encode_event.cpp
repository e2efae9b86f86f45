#include "json/json_writer.hpp"
#include "records/event_json.hpp"
#include "records/read_record.hpp"
#include "records/record_fields.hpp"
#include "settings/rules.hpp"

namespace spotplan {
namespace {

void write_update(JsonWriter& json, const Update& update) {
  const auto object = []<class Record>(const Record& record) {
    return object_of(fields_of<Record>(), record, Style::for_programs);
  };
  json.open_object().field("type", name_among(event_types, static_cast<EventType>(update.what.index())));
  const Node record = std::visit(object, update.what);
  for (const Node& item : record.items) json.field(item.key, item);
  if (update.version) json.field("version", update.version);
  json.close_object();
}

template <class Record>
std::string object_json(const Record& record, const FieldTable<Record>& table = fields_of<Record>()) {
  return JsonWriter{}.value(object_of(table, record, Style::for_programs)).take();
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

std::string to_json(const Commercial& commercial) { return object_json(commercial, stored_commercial_fields()); }

std::string to_json(const Filler& filler) { return object_json(filler); }

std::string to_json(const Order& order) { return object_json(order); }

std::string to_json(const Instance& instance) {
  std::string json = "{";
  if (instance.rules != Rules{}) json += "\"rules\": " + object_json(instance.rules, rule_fields()) + ",\n ";
  json += "\"breaks\": " + one_a_line(instance.breaks) + ",\n \"commercials\": " + one_a_line(instance.commercials);
  if (!instance.orders.empty()) json += ",\n \"orders\": " + one_a_line(instance.orders);
  if (!instance.fillers.empty()) json += ",\n \"fillers\": " + one_a_line(instance.fillers);
  return json + '}';
}

Addition addition_of(const Break& slot) { return largest_addition(fields_of<Break>(), slot); }

Addition addition_of(const Commercial& commercial) { return largest_addition(stored_commercial_fields(), commercial); }

}  // namespace spotplan

#include "records/read_record.hpp"

#include "json/json_writer.hpp"
#include "records/event_json.hpp"
#include "text/format.hpp"

namespace spotplan {
namespace {

LimitError too_many_bytes(const Node& node, std::size_t size, const std::string& limit) {
  return {node.line, "it has " + std::to_string(size) + " bytes, over the limit of " + limit};
}

std::string label_of(const Node& node) {
  const std::string& text = text_of(node);
  if (text.size() > max_id_bytes) throw too_many_bytes(node, text.size(), std::to_string(max_id_bytes));
  if (!is_utf8(text)) throw InputError("is not UTF-8");
  return text;
}

std::string id_of(const Node& node) {
  if (text_of(node).empty()) throw InputError("must not be empty");
  return label_of(node);
}

std::string meta_of(const Node& node) {
  if (node.kind != Node::Kind::map) throw InputError("must be an object, not " + std::string{node.kind_name()});
  std::string json = JsonWriter{}.value(node).take();
  if (json.size() > max_meta_bytes) throw too_many_bytes(node, json.size(), std::to_string(max_meta_bytes) + " (4 kB)");
  return json;
}

int position_of(const Node& node) {
  const auto position = static_cast<int>(whole_of(node, {-INT32_MAX, INT32_MAX}));
  if (position == 0) throw InputError("there is no position 0: the first is 1 and the last is -1");
  return position;
}

// A single value stands for a list of one.
template <class Value>
auto list_of(Value (*convert)(const Node&)) {
  return [convert](const Node& node) {
    if (node.kind != Node::Kind::list) return std::vector{convert(node)};
    if (node.items.empty()) throw InputError("an empty list would allow none; leave the field out to allow all");
    std::vector<Value> values(node.items.size());
    std::ranges::transform(node.items, values.begin(), convert);
    return values;
  };
}

auto times_in(const Reading& reading) {
  return [&reading](const Node& node) { return time_of(node, reading); };
}

auto durations_in(const Reading& reading) {
  return [&reading](const Node& node) { return positive_length_of(node, reading); };
}

auto counts_from(int least, const Reading& reading) {
  return [least, &reading](const Node& node) { return static_cast<int>(whole_of(node, {least, INT32_MAX}, reading)); };
}

void read_break_times(Fields& fields, Break& slot, const Reading& reading) {
  std::optional<Length> duration;
  const bool has_start = fields.require("start", slot.start, times_in(reading));
  const bool has_end = fields.read("end", slot.end, times_in(reading));
  fields.read("duration", duration, durations_in(reading));
  if (fields.object().find("end") == nullptr && fields.object().find("duration") == nullptr) {
    fields.error("end", "missing; give end or duration");
  }
  if (!has_start) return;
  if (has_end && slot.end <= slot.start) {
    fields.error("end", format_time(slot.end) + " is not after start, " + format_time(slot.start));
  } else if (has_end && duration && std::chrono::abs(slot.end - slot.start - *duration) > Length{1}) {
    // Three values that were each rounded to the millisecond can be one apart.
    fields.error("duration", format_seconds(*duration) + " s contradicts start and end, which are " +
                                 format_seconds(slot.end - slot.start) + " s apart");
  } else if (!has_end && duration) {
    slot.end = slot.start + *duration;
    if (slot.end >= latest_time) fields.error("duration", "the break must end before the year 2200");
  }
}

Break read_break(Fields& fields, const Reading& reading) {
  Break slot;
  fields.require("id", slot.id, id_of);
  fields.require("channel", slot.channel, id_of);
  read_break_times(fields, slot, reading);
  fields.read("level", slot.level, counts_from(1, reading));
  fields.read("max_spots", slot.max_spots, counts_from(0, reading));
  fields.read("meta", slot.meta, meta_of);
  return slot;
}

Commercial read_commercial(Fields& fields, const Reading& reading) {
  Commercial commercial;
  fields.require("id", commercial.id, id_of);
  fields.require("duration", commercial.duration, durations_in(reading));
  fields.require("due", commercial.due, times_in(reading));
  fields.read("release", commercial.release, times_in(reading));
  fields.read("expires", commercial.expires, times_in(reading));
  fields.read("level", commercial.level, counts_from(1, reading));
  fields.read("weight", commercial.weight, [&](const Node& node) { return whole_of(node, {1, max_weight}, reading); });
  fields.read("channels", commercial.channels, list_of(id_of));
  fields.read("breaks", commercial.breaks, list_of(id_of));
  fields.read("category", commercial.category, label_of);
  fields.read("positions", commercial.positions, list_of(position_of));
  fields.read("meta", commercial.meta, meta_of);
  if (commercial.release && commercial.expires && *commercial.expires < *commercial.release + commercial.duration) {
    fields.error("expires", format_time(*commercial.expires) + " is before release plus duration, " +
                                format_time(*commercial.release + commercial.duration));
  }
  return commercial;
}

Update read_update(EventType type, Fields& fields, const Reading& reading) {
  const auto required_id = [&](std::string_view name) {
    std::string id;
    fields.require(name, id, id_of);
    return id;
  };
  Update update;
  if (type == EventType::commercial) update.what = read_commercial(fields, reading);
  if (type == EventType::slot) update.what = read_break(fields, reading);
  if (type == EventType::cancel_commercial) update.what = CancelCommercial{required_id("id")};
  if (type == EventType::cancel_break) update.what = CancelBreak{required_id("id")};
  if (type == EventType::missed) {
    update.what = Missed{required_id("id"), required_id("break")};
  } else {
    fields.read("version", update.version, [&](const Node& node) { return whole_of(node, {}, reading); });
  }
  return update;
}

class EventReader {
 public:
  EventReader(const Reading& reading, Problems& problems) : reading_(reading), problems_(problems) {}

  void read(const Node& object, const RecordPlace& place) {  // NOLINT(misc-no-recursion): the nesting is limited.
    const std::optional<EventType> type = type_of(object, place);
    if (!type) return;
    Fields fields{object, problems_, prefix_for(object, *type, place)};
    fields.take("type");
    fields.take("at");  // The clock of a replay.
    if (*type != EventType::batch) {
      event.updates.push_back(read_update(*type, fields, reading_));
    } else if (const Node* events = fields.take("events"); events == nullptr || events->kind != Node::Kind::list) {
      fields.error("events", "must be a list of events");
    } else {
      std::size_t index = 0;
      for (const Node& item : events->items) read(item, {"events[" + std::to_string(index++) + ']'});
    }
    fields.refuse_misspelt_keys();
  }

  Event event;

 private:
  static std::string prefix_for(const Node& object, EventType type, const RecordPlace& place) {
    const Node* id = object.find("id");
    const std::string name{name_among(event_types, type)};
    if (id != nullptr && id->is_scalar() && !id->text.empty()) return name + ' ' + in_quotes(id->text) + ": ";
    return (place.label.empty() ? name : place.label) + ": ";
  }

  std::optional<EventType> type_of(const Node& object, const RecordPlace& place) {
    try {
      if (object.kind != Node::Kind::map) {
        problems_.error({object.line, place.label, "must be an object, not " + std::string{object.kind_name()}});
        return std::nullopt;
      }
      if (place.implied_type && object.find("type") == nullptr) return place.implied_type;
      if (object.find("type") == nullptr) throw InputError("missing");
      const EventType type = choice_of(object.at("type"), event_types);
      if (place.implied_type.value_or(type) == type) return type;
      throw InputError("must be " + std::string{name_among(event_types, place.implied_type.value_or(type))} + " here");
    } catch (const InputError& error) {
      problems_.error({object.line, place.label.empty() ? "type" : place.label + ": type", error.what()});
      return std::nullopt;
    }
  }

  const Reading& reading_;
  Problems& problems_;
};

}  // namespace

std::optional<Event> read_event(const Node& object, const RecordPlace& place, const Reading& reading,
                                Problems& problems) {
  const std::size_t errors_before = problems.error_count();
  EventReader reader{reading, problems};
  reader.read(object, place);
  if (problems.error_count() > errors_before) return std::nullopt;
  return std::move(reader.event);
}

}  // namespace spotplan

#include "records/read_record.hpp"

#include "records/read_fields.hpp"

namespace spotplan {
namespace {

using AnyRecord = decltype(Update::what);

template <std::size_t Index = 0>
AnyRecord empty_record(EventType type) {
  if constexpr (Index + 1 < std::variant_size_v<AnyRecord>) {
    if (static_cast<std::size_t>(type) != Index) return empty_record<Index + 1>(type);
  }
  return AnyRecord{std::in_place_index<Index>};
}

Update read_update(EventType type, Fields& fields, const Reading& reading) {
  Update update{empty_record(type)};
  std::visit([&](auto& record) { read_record(fields, record, reading); }, update.what);
  if (type != EventType::missed && type != EventType::cue) {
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

std::vector<FieldInfo> field_infos(EventType type) {
  std::vector<FieldInfo> infos;
  const auto collect = [&]<class Record>(const Record&) {
    for (const Field<Record>& entry : fields_of<Record>()) infos.push_back(entry.info);
  };
  if (type != EventType::batch) std::visit(collect, empty_record(type));
  return infos;
}

std::optional<Event> read_event(const Node& object, const RecordPlace& place, const Reading& reading,
                                Problems& problems) {
  const std::size_t errors_before = problems.error_count();
  EventReader reader{reading, problems};
  reader.read(object, place);
  reader.event.warnings = problems.take_term_warnings();
  if (problems.error_count() > errors_before) return std::nullopt;
  return std::move(reader.event);
}

}  // namespace spotplan

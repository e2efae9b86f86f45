#include "files/read_documents.hpp"

#include <map>

#include "document/parse_yaml.hpp"
#include "json/parse_json.hpp"
#include "records/read_record.hpp"

namespace spotplan {
namespace {

constexpr Choices<EventType, 4> instance_lists{{{"breaks", EventType::slot},
                                                {"commercials", EventType::commercial},
                                                {"fillers", EventType::filler},
                                                {"orders", EventType::order}}};

bool has_any(const Node& object, std::initializer_list<std::string_view> keys) {
  return std::ranges::any_of(keys, [&](std::string_view key) { return object.find(key) != nullptr; });
}

std::optional<EventType> type_shown_by_fields(const Node& object) {
  if (has_any(object, {"type"})) return std::nullopt;
  const bool is_timed = has_any(object, {"due", "expires", "start"});
  if (!is_timed && has_any(object, {"spots"}) && has_any(object, {"id"})) return EventType::order;
  if (has_any(object, {"elastic"}) && !has_any(object, {"due", "start"})) return EventType::filler;
  if (has_any(object, {"due", "release", "expires", "channels"})) return EventType::commercial;
  return has_any(object, {"start", "end", "channel"}) ? std::optional{EventType::slot} : std::nullopt;
}

// Most lines are a whole object, so one that is not spoils only itself.
bool is_one_object_a_line(std::string_view text) {
  const std::vector<std::string_view> lines = split(trimmed(text), "\n");
  const auto is_object = [](std::string_view line) { return line.starts_with('{') && trimmed(line).ends_with('}'); };
  const auto is_blank = [](std::string_view line) { return trimmed(line).empty(); };
  return 2 * std::ranges::count_if(lines, is_object) >= std::ssize(lines) - std::ranges::count_if(lines, is_blank);
}

class DocumentReader {
 public:
  DocumentReader(const Reading& reading, const RecordSink& sink, Problems& problems)
      : reading_(reading), sink_(sink), problems_(problems) {}

  void read_json(std::string_view whole) {
    const Harvest harvest = [this](const std::string& list, const Node& item) { return read_list_item(list, item); };
    std::string_view text = whole;
    int line = 1;
    try {
      while (!text.empty()) read_document(parse_next_json(text, line, max_nesting, harvest));
    } catch (const SyntaxError&) {
      if (!is_one_object_a_line(whole)) throw;
      read_json_lines(text, line);
    }
  }

  void read_document(const Node& document) {
    if (document.kind != Node::Kind::list) return read_object(document, "");
    std::size_t index = 0;
    for (const Node& item : document.items) read_object(item, '[' + std::to_string(index++) + ']');
  }

 private:
  void read_json_lines(std::string_view text, int first_line) {
    for (std::string_view content : split(text, "\n")) {
      int line = first_line++;
      try {
        while (!trimmed(content).empty()) read_document(parse_next_json(content, line));
      } catch (const SyntaxError& error) {
        problems_.error({error.line(), "", error.what()});
      }
    }
  }

  void read_object(const Node& object, const std::string& label) {
    const std::optional<EventType> implied = type_shown_by_fields(object);
    if (has_any(object, {"status"}) && has_any(object, {"unplaced"})) {
      problems_.error({object.line, "", "this is a schedule, where breaks and commercials are expected"});
    } else if (object.kind == Node::Kind::map && !implied && !has_any(object, {"type", "id"})) {
      read_instance_object(object);
    } else {
      read_record(object, {label, implied});
    }
  }

  void read_instance_object(const Node& object) {
    Fields fields{object, problems_};
    if (fields.take("rules") != nullptr) sink_.on_rules(fields);
    for (const auto& [name, type] : instance_lists) {
      const Node* list = nullptr;
      const auto take = [&, &key = name] { list = fields.take(key); };
      // An instance may have had a key of its own, such as "order", before these lists were known.
      type == EventType::filler || type == EventType::order ? fields.leniently(take) : take();
      if (list == nullptr) continue;
      if (list->kind == Node::Kind::list) {
        for (const Node& item : list->items) read_list_item(list->key, item);
      } else {
        fields.error(name, "must be a list, not " + std::string{list->kind_name()});
      }
    }
    if (!has_any(object, {"breaks", "commercials", "fillers", "orders", "rules"})) {
      problems_.error({object.line, "", R"(expected "breaks" and "commercials", or an event with a "type")"});
    }
    fields.refuse_misspelt_keys();
    items_read_.clear();
  }

  bool read_list_item(const std::string& list, const Node& item) {
    for (const auto& [name, type] : instance_lists) {
      if (name != list) continue;
      read_record(item, {list + '[' + std::to_string(items_read_[type]++) + ']', type});
      return true;
    }
    return false;
  }

  void read_record(const Node& object, const RecordPlace& place) {
    std::optional<Event> event = read_event(object, place, reading_, problems_);
    if (event) sink_.on_event(std::move(*event), object.line, !place.implied_type);
  }

  const Reading& reading_;
  const RecordSink& sink_;
  Problems& problems_;
  std::map<EventType, std::size_t> items_read_;
};

}  // namespace

void read_documents(const SourceFile& file, const Reading& reading, const RecordSink& sink, Problems& problems) {
  DocumentReader reader{reading, sink, problems};
  if (file.format == FileFormat::json) return reader.read_json(file.text);
  for (const Node& document : parse_yaml(file.text)) reader.read_document(document);
}

}  // namespace spotplan

#include "records/record_codecs.hpp"

#include "json/json_writer.hpp"
#include "records/record_fields.hpp"

namespace spotplan::codec {
namespace {

void require_object(const Node& node) {
  if (node.kind != Node::Kind::map) throw InputError("must be an object, not " + std::string{node.kind_name()});
}

std::string meta_of(const Node& node, const Reading& /*reading*/) {
  require_object(node);
  std::string json = JsonWriter{}.value(node).take();
  if (json.size() > max_meta_bytes) {
    throw LimitError(node.line, "it has " + std::to_string(json.size()) + " bytes, over the limit of " +
                                    std::to_string(max_meta_bytes) + " (4 kB)");
  }
  return json;
}

}  // namespace

Codec<std::string> long_text() {
  const auto read = [](const Node& node, const Reading&) {
    if (text_of(node).empty()) throw InputError("must not be empty");
    return node.text;
  };
  return {ValueKind::text, read, label().write};
}

Codec<Length> spot_length() {
  const auto read = [](const Node& node, const Reading& reading) {
    const Length rounded = positive_length_of(node, reading);
    return node.kind == Node::Kind::text ? parse_spot_length(node.text, reading) : rounded;
  };
  return {ValueKind::length, read, length().write};
}

Codec<std::string> meta() {
  return {ValueKind::object, meta_of,
          [](const std::string& json, Style) { return Node{.kind = Node::Kind::json, .text = json}; }};
}

Codec<Weight> weight() {
  return {ValueKind::whole,
          [](const Node& node, const Reading& reading) {
            return whole_of(node, {1, max_weight}, reading);
          },
          [](Weight value, Style) { return number(value); }};
}

Codec<int> position() {
  const auto read = [](const Node& node, const Reading&) {
    const auto place = static_cast<int>(whole_of(node, {-INT32_MAX, INT32_MAX}));
    if (place == 0) throw InputError("there is no position 0: the first is 1 and the last is -1");
    return place;
  };
  return {ValueKind::whole, read, count(0).write};
}

Codec<Length> float_length() {
  const auto read = [](const Node& node, const Reading& reading) {
    const Length span = nonnegative_length_of(node, reading);
    if (span > std::chrono::days{1}) throw LimitError(node.line, in_quotes(node.text) + " is over the limit of a day");
    return span;
  };
  return {ValueKind::length, read, length().write};
}

Codec<LogPlace> log_place() {
  const FieldTable<LogPlace> table{field("break", &LogPlace::break_id, id(), {Presence::required}),
                                   field("place", &LogPlace::place, count(0), {Presence::written})};
  // It is read as a whole, since half a place is none.
  const auto read = [table](const Node& node, const Reading& reading) {
    require_object(node);
    Problems problems;
    Fields fields{node, problems};
    LogPlace place;
    read_fields(table, fields, place, reading);
    fields.refuse_unknown_keys();
    if (problems.error_count() > 0) throw InputError(problems.errors().front().sentence());
    return place;
  };
  return {ValueKind::object, read,
          [table](const LogPlace& place, Style style) { return object_of(table, place, style); }};
}

}  // namespace spotplan::codec

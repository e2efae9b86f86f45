#pragma once

#include <string>
#include <vector>

#include "document/field_table.hpp"
#include "spotplan/calendar.hpp"

// The kinds of value that fields have.
namespace spotplan {

inline constexpr std::size_t max_id_bytes = 256;

namespace codec {

Node text(std::string_view content);
Node number(std::int64_t value);

Codec<std::string> label();  // UTF-8, of at most `max_id_bytes`.
Codec<std::string> id();     // A label that is not empty.
Codec<bool> flag();
Codec<int> count(int least, int most = INT32_MAX);
Codec<Length> length();
Codec<Length> positive_length();
Codec<Length> nonnegative_length();
Codec<Time> time();
Codec<Time> time_or_day_start();  // A date alone stands for the start of that day,
Codec<Time> time_or_day_end();    // or for its end.
Codec<Date> date();
Codec<Weekdays> days();
Codec<Daypart> daypart();  // Two times of day, or a name from the reading.
Codec<Length> time_of_day();

template <class Value, std::size_t Count>
Codec<Value> choice(const Choices<Value, Count>& choices) {
  return {ValueKind::text, [choices](const Node& node, const Reading&) { return choice_of(node, choices); },
          [choices](Value value, Style) { return text(name_among(choices, value)); }};
}

// A single value stands for a list of one.
template <class Value>
Codec<std::vector<Value>> list(const Codec<Value>& item) {
  return {ValueKind::list,
          [item](const Node& node, const Reading& reading) {
            if (node.kind != Node::Kind::list) return std::vector{item.read(node, reading)};
            std::vector<Value> values;
            values.reserve(node.items.size());
            for (const Node& entry : node.items) values.push_back(item.read(entry, reading));
            return values;
          },
          [item](const std::vector<Value>& values, Style style) {
            Node node{.kind = Node::Kind::list};
            for (const Value& value : values) node.items.push_back(item.write(value, style));
            return node;
          }};
}

void refuse_empty_list(const Node& node);

// A list of what is allowed, where leaving the field out allows all.
template <class Value>
Codec<std::vector<Value>> allowed(const Codec<Value>& item) {
  Codec<std::vector<Value>> codec = list(item);
  codec.read = [read = codec.read](const Node& node, const Reading& reading) {
    refuse_empty_list(node);
    return read(node, reading);
  };
  return codec;
}

}  // namespace codec
}  // namespace spotplan

#pragma once

#include <functional>
#include <optional>
#include <string_view>
#include <vector>

#include "document/fields.hpp"

// A table of a record's fields, one line each, from which the record is read and written in every format.
namespace spotplan {

enum class ValueKind { text, whole, flag, length, time, date, list, days, daypart, object, objects };

// What a field adds to release 1, which ignores the fields that it does not know.
enum class Addition {
  none,
  label,  // It binds only through a rule or another record's term, as `advertiser` does through `gaps`.
  term,   // It binds by itself.
};

enum class Presence {
  optional,  // Written unless it has its default.
  written,   // Written always.
  required,
};

struct FieldTraits {
  Presence presence = Presence::optional;
  Addition addition = Addition::none;
  std::vector<std::string_view> headings;  // What else a sheet may call its column.
};

struct FieldInfo : FieldTraits {
  std::string_view name;
  ValueKind kind = ValueKind::text;
};

enum class Style {
  for_programs,  // Lengths in seconds, and no defaults.
  for_people,    // Lengths such as 12m, and every field.
};

// How a value is read from one node, and written to one. `read` throws InputError.
template <class Value>
struct Codec {
  ValueKind kind = ValueKind::text;
  std::function<Value(const Node&, const Reading&)> read;
  std::function<Node(const Value&, Style)> write;
};

template <class Record>
struct Field {
  FieldInfo info;
  std::function<void(Fields&, Record&, const Reading&)> read;
  std::function<Node(const Record&, Style)> write;
  std::function<bool(const Record&)> is_set;  // To other than its default.
};

template <class Record>
using FieldTable = std::vector<Field<Record>>;

// Lays the fields that are there over `record`.
template <class Record>
void read_fields(const FieldTable<Record>& table, Fields& fields, Record& record, const Reading& reading) {
  for (const Field<Record>& field : table) field.read(fields, record, reading);
}

template <class Record>
Node object_of(const FieldTable<Record>& table, const Record& record, Style style) {
  Node object{.kind = Node::Kind::map};
  object.items.reserve(table.size());
  for (const Field<Record>& field : table) {
    if (style == Style::for_programs && field.info.presence == Presence::optional && !field.is_set(record)) continue;
    object.items.emplace_back(field.write(record, style)).key = field.info.name;
  }
  return object;
}

template <class Record>
Addition largest_addition(const FieldTable<Record>& table, const Record& record) {
  Addition largest = Addition::none;
  for (const Field<Record>& field : table) {
    if (field.info.addition > largest && field.is_set(record)) largest = field.info.addition;
  }
  return largest;
}

template <class Record, class Value>
auto differs_from_default(Value Record::*member) {
  return [member, usual = Record{}.*member](const Record& record) { return record.*member != usual; };
}

template <class Record, class Value>
Field<Record> field(std::string_view name, Value Record::*member, const Codec<Value>& codec, FieldTraits traits = {}) {
  const bool required = traits.presence == Presence::required;
  return {{std::move(traits), name, codec.kind},
          [=](Fields& fields, Record& record, const Reading& reading) {
            const auto convert = [&](const Node& node) { return codec.read(node, reading); };
            required ? fields.require(name, record.*member, convert) : fields.read(name, record.*member, convert);
          },
          [=](const Record& record, Style style) { return codec.write(record.*member, style); },
          differs_from_default(member)};
}

// Null takes away the value that it had.
template <class Record, class Value>
Field<Record> field(std::string_view name, std::optional<Value> Record::*member, const Codec<Value>& codec,
                    FieldTraits traits = {}) {
  return {{std::move(traits), name, codec.kind},
          [=](Fields& fields, Record& record, const Reading& reading) {
            fields.read_or_clear(name, record.*member, [&](const Node& node) { return codec.read(node, reading); });
          },
          [=](const Record& record, Style style) {
            const std::optional<Value>& value = record.*member;
            return value ? codec.write(*value, style) : Node{};
          },
          differs_from_default(member)};
}

// An object with a table of its own, read key by key.
template <class Record, class Value>
Field<Record> field(std::string_view name, Value Record::*member, const FieldTable<Value>& table,
                    FieldTraits traits = {}) {
  return {{std::move(traits), name, ValueKind::object},
          [=](Fields& fields, Record& record, const Reading& reading) {
            if (fields.take(name) == nullptr) return;
            fields.section(name, [&](Fields& inner) { read_fields(table, inner, record.*member, reading); });
          },
          [=](const Record& record, Style style) { return object_of(table, record.*member, style); },
          differs_from_default(member)};
}

// A list of such objects, which replaces the list that it had.
template <class Record, class Value>
Field<Record> field(std::string_view name, std::vector<Value> Record::*member, const FieldTable<Value>& table,
                    FieldTraits traits = {}) {
  return {{std::move(traits), name, ValueKind::objects},
          [=](Fields& fields, Record& record, const Reading& reading) {
            if (fields.object().find(name) != nullptr) (record.*member).clear();
            fields.sections(
                name, [&](Fields& inner) { read_fields(table, inner, (record.*member).emplace_back(), reading); });
          },
          [=](const Record& record, Style style) {
            Node list{.kind = Node::Kind::list};
            for (const Value& item : record.*member) list.items.push_back(object_of(table, item, style));
            return list;
          },
          differs_from_default(member)};
}

// An object whose keys are the user's own, laid over those that it had.
template <class Record, class Map>
Field<Record> named_values(std::string_view name, Map Record::*member, const Codec<typename Map::mapped_type>& codec) {
  return {{{}, name, ValueKind::object},
          [=](Fields& fields, Record& record, const Reading& reading) {
            fields.section(name, [&](Fields& inner) {
              inner.each([&](const Node& entry) { (record.*member)[entry.key] = codec.read(entry, reading); });
            });
          },
          [=](const Record& record, Style style) {
            Node object{.kind = Node::Kind::map};
            for (const auto& [key, value] : record.*member)
              object.items.emplace_back(codec.write(value, style)).key = key;
            return object;
          },
          differs_from_default(member)};
}

// A field of one of the record's members, as the record's own.
template <class Record, class Part>
Field<Record> field_of(Part Record::*part, const Field<Part>& inner) {
  return {inner.info,
          [=](Fields& fields, Record& record, const Reading& reading) { inner.read(fields, record.*part, reading); },
          [=](const Record& record, Style style) { return inner.write(record.*part, style); },
          [=](const Record& record) { return inner.is_set(record.*part); }};
}

}  // namespace spotplan

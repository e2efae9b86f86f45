#pragma once

#include "document/codecs.hpp"
#include "messages/event.hpp"

namespace spotplan {

inline constexpr std::size_t max_meta_bytes = 4096;
inline constexpr std::size_t max_copies = 100;
inline constexpr std::size_t max_order_id_bytes = max_id_bytes - 20;  // An airing's id adds a date and a number.

// The fields of a commercial that an order does not take.
inline constexpr std::array<std::string_view, 6> fields_of_one_airing{"release", "due",        "expires",
                                                                      "order",   "same_break", "logged"};

// The table of each kind of record. To add a field, add its line there.
template <class Record>
const FieldTable<Record>& fields_of();

template <>
const FieldTable<Break>& fields_of();
template <>
const FieldTable<Commercial>& fields_of();
template <>
const FieldTable<Filler>& fields_of();
template <>
const FieldTable<Order>& fields_of();
template <>
const FieldTable<Missed>& fields_of();
template <>
const FieldTable<Cue>& fields_of();

// The events that cancel have only an id.
template <class Record>
const FieldTable<Record>& fields_of() {
  static const FieldTable<Record> table{field("id", &Record::id, codec::id(), {Presence::required})};
  return table;
}

// A commercial's fields, and those that only its order can set. The state holds these; no event does.
const FieldTable<Commercial>& stored_commercial_fields();

}  // namespace spotplan

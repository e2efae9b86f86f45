#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <variant>

#include "document/node.hpp"
#include "messages/event.hpp"
#include "records/record_fields.hpp"
#include "text/reading.hpp"

namespace spotplan {

inline constexpr std::size_t max_event_bytes = std::size_t{1} << 20;

using DecodedEvent = std::variant<Event, Rejection>;

// Any bytes give an event or a rejection, whose reason is `malformed`, `invalid` or `limit`.
DecodedEvent decode_event(std::string_view bytes, const Reading& reading);
DecodedEvent decode_event(const Node& object, const Reading& reading);

std::string oversize_event_message(std::size_t bytes);

// A batch unless it has exactly one update. Times are in UTC, so it reads the same under any settings.
std::string encode_event(const Event& event);

std::string to_json(const Break& slot);
std::string to_json(const Commercial& commercial);
std::string to_json(const Filler& filler);
std::string to_json(const Order& order);
// The reverse of `to_json`, after `parse_json`. They throw InputError.
Break break_from(const Node& object);
Commercial commercial_from(const Node& object);
Filler filler_from(const Node& object);
Order order_from(const Node& object);

// The most that release 1 would lose if it read the record.
Addition addition_of(const Break& slot);
Addition addition_of(const Commercial& commercial);

// With `rules` when it has any. One record a line.
std::string to_json(const Instance& instance);

}  // namespace spotplan

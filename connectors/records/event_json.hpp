#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <variant>

#include "document/node.hpp"
#include "messages/event.hpp"
#include "text/reading.hpp"

namespace spotplan {

inline constexpr std::size_t max_event_bytes = std::size_t{1} << 20;
inline constexpr std::size_t max_meta_bytes = 4096;
inline constexpr std::size_t max_id_bytes = 256;

using DecodedEvent = std::variant<Event, Rejection>;

// Any bytes give an event or a rejection, whose reason is `malformed`, `invalid` or `limit`.
DecodedEvent decode_event(std::string_view bytes, const Reading& reading);
DecodedEvent decode_event(const Node& object, const Reading& reading);

std::string oversize_event_message(std::size_t bytes);

// A batch unless it has exactly one update. Times are in UTC, so it reads the same under any settings.
std::string encode_event(const Event& event);

std::string to_json(const Break& slot);
std::string to_json(const Commercial& commercial);
// The reverse of `to_json`, after `parse_json`. They throw InputError.
Break break_from(const Node& object);
Commercial commercial_from(const Node& object);

// With `rules` when it has any. One record a line.
std::string to_json(const Instance& instance);

}  // namespace spotplan

#pragma once

#include <optional>
#include <string>

#include "document/fields.hpp"
#include "messages/event.hpp"

namespace spotplan {

enum class EventType { commercial, slot, cancel_commercial, cancel_break, missed, batch };

inline constexpr Choices<EventType, 6> event_types{{{"commercial", EventType::commercial},
                                                    {"break", EventType::slot},
                                                    {"cancel_commercial", EventType::cancel_commercial},
                                                    {"cancel_break", EventType::cancel_break},
                                                    {"missed", EventType::missed},
                                                    {"batch", EventType::batch}}};

struct RecordPlace {
  std::string label;                      // Such as "breaks[3]", for a record that has no id to go by.
  std::optional<EventType> implied_type;  // For a record that does not state one.
};

// The one reader of records and events, from whatever format. No value if it noted an error in `problems`.
std::optional<Event> read_event(const Node& object, const RecordPlace& place, const Reading& reading,
                                Problems& problems);

}  // namespace spotplan

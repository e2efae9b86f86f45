#pragma once

#include <optional>
#include <string>

#include "document/field_table.hpp"
#include "messages/event.hpp"

namespace spotplan {

// In the order of the alternatives of `Update::what`.
enum class EventType {
  commercial,
  slot,
  cancel_commercial,
  cancel_break,
  missed,
  filler,
  cancel_filler,
  order,
  cancel_order,
  cue,
  batch
};

inline constexpr Choices<EventType, 11> event_types{{{"commercial", EventType::commercial},
                                                     {"break", EventType::slot},
                                                     {"cancel_commercial", EventType::cancel_commercial},
                                                     {"cancel_break", EventType::cancel_break},
                                                     {"missed", EventType::missed},
                                                     {"filler", EventType::filler},
                                                     {"cancel_filler", EventType::cancel_filler},
                                                     {"order", EventType::order},
                                                     {"cancel_order", EventType::cancel_order},
                                                     {"cue", EventType::cue},
                                                     {"batch", EventType::batch}}};

// The fields of that type of event, besides `type` and `version`. A batch has none.
std::vector<FieldInfo> field_infos(EventType type);

struct RecordPlace {
  std::string label;                      // Such as "breaks[3]", for a record that has no id to go by.
  std::optional<EventType> implied_type;  // For a record that does not state one.
};

// The one reader of records and events, from whatever format. No value if it noted an error in `problems`.
std::optional<Event> read_event(const Node& object, const RecordPlace& place, const Reading& reading,
                                Problems& problems);

}  // namespace spotplan

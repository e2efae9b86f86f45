#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "spotplan/instance.hpp"

namespace spotplan {

struct CancelCommercial {
  std::string id;
};

struct CancelBreak {
  std::string id;
};

struct Missed {
  std::string id;
  std::string break_id;
};

struct Update {
  std::variant<Commercial, Break, CancelCommercial, CancelBreak, Missed> what;
  std::optional<std::int64_t> version;
};

// One record of the events topic: a single update, or a batch of which all apply or none.
struct Event {
  std::vector<Update> updates;
};

// Why an event was not applied. `reason` is a short fixed word for programs, `detail` a sentence for people.
struct Rejection {
  std::string reason;
  std::string detail;
};

}  // namespace spotplan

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

struct CancelFiller {
  std::string id;
};

struct CancelOrder {
  std::string id;
};

// What a SCTE-35 message says about a break.
struct CueSignal {
  enum class Action { out, in, cancel };
  enum class Kind { splice, break_segment, advertisement, placement_opportunity };  // A cue in closes its own kind.
  Action action = Action::out;
  Kind kind = Kind::splice;
  std::uint32_t event_id = 0;
  std::optional<Length> duration;
};

struct Cue {
  std::string channel;
  std::string scte35;              // As it was sent.
  std::optional<Time> time;        // Whoever reads the record fills in its timestamp, if the event gives none.
  std::vector<CueSignal> signals;  // Ends before starts, widest kind first. None if it concerns no break.
};

struct Update {
  std::variant<Commercial, Break, CancelCommercial, CancelBreak, Missed, Filler, CancelFiller, Order, CancelOrder, Cue>
      what;
  std::optional<std::int64_t> version;
};

// One record of the events topic: a single update, or a batch of which all apply or none.
struct Event {
  std::vector<Update> updates;
  std::vector<std::string> warnings;  // One for each term that does not bind as it was meant to.
};

// Why an event was not applied. `reason` is a short fixed word for programs, `detail` a sentence for people.
struct Rejection {
  std::string reason;
  std::string detail;
};

}  // namespace spotplan

#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "spotplan/clock_hours.hpp"
#include "spotplan/measures.hpp"

namespace spotplan {

struct Break {
  std::string id;
  std::string channel;
  Time start;
  Time end;
  int level = 1;  // 1 is the best audience.
  std::optional<int> max_spots;
  std::string meta;  // A JSON object as text, or empty. The solver never reads it.
  bool operator==(const Break&) const = default;
};

struct Commercial {
  std::string id;
  Length duration{};
  Time due;
  std::optional<Time> release;
  std::optional<Time> expires;
  std::optional<int> level;
  Weight weight = 1;
  std::vector<std::string> channels;  // Empty: all.
  std::vector<std::string> breaks;    // Empty: all.
  std::string category;               // Empty: it has no competitors.
  std::vector<int> positions;         // 1 is first, -1 is last. Empty: any.
  std::string meta;                   // As for a break.
  bool operator==(const Commercial&) const = default;
};

enum class Separation { per_break, adjacent, none };

struct Rules {
  Separation separation = Separation::per_break;
  std::optional<Length> hourly_cap;
  std::map<std::string, std::optional<Length>> channel_caps;  // Replace `hourly_cap`; no value lifts it.

  [[nodiscard]] std::optional<Length> cap_of(const std::string& channel) const {
    const auto own = channel_caps.find(channel);
    return own == channel_caps.end() ? hourly_cap : own->second;
  }
  bool operator==(const Rules&) const = default;
};

// A spot that is locked or has aired, in a break outside the instance. It counts against the hourly cap.
struct Airtime {
  std::string channel;
  Time start;
  Time end;
};

enum class Standing {
  regular,
  booked,   // A tie in unplaced weight goes to the schedule that places more of these.
  waiting,  // Counts in neither weight nor lateness, and takes the room that the others leave, earliest due first.
};

// Ids are unique, lengths positive, and the breaks of one channel do not overlap.
struct Instance {
  Rules rules;
  std::vector<Break> breaks;
  std::vector<Commercial> commercials;
  ClockHours clock;
  std::vector<Airtime> fixed_airtime;
  std::vector<Standing> standings;  // One for each commercial, or empty when all are regular.

  [[nodiscard]] Standing standing_of(std::size_t commercial) const {
    return standings.empty() ? Standing::regular : standings[commercial];
  }
};

}  // namespace spotplan

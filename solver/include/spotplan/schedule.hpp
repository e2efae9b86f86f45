#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "spotplan/measures.hpp"

namespace spotplan {

// Commercials and breaks are named by their index in the instance.

// For each break, its commercials in airing order.
using Lineup = std::vector<std::vector<std::size_t>>;

enum class Status { optimal, good_enough, feasible };
enum class Reason { no_break, no_room, expired };

struct Spot {
  std::size_t commercial = 0;
  Time start;
  bool operator==(const Spot&) const = default;
};

struct Unplaced {
  std::size_t commercial = 0;
  Reason reason = Reason::no_room;
  std::string detail;
  bool operator==(const Unplaced&) const = default;
};

// Proven lower bounds. The lateness holds for all schedules that leave out no more weight than this one.
struct Bounds {
  Weight unplaced_weight = 0;
  std::optional<Length> max_lateness;
  bool operator==(const Bounds&) const = default;
};

// What fixes the maximum lateness. If `proven`, these commercials cannot all be less late even with all others
// gone, and these are the breaks they compete for. If not, they are merely the latest spots and their breaks.
struct Bottleneck {
  std::vector<std::size_t> commercials;
  std::vector<std::size_t> breaks;
  bool proven = false;
  bool operator==(const Bottleneck&) const = default;
};

struct Schedule {
  Status status = Status::feasible;
  Weight unplaced_weight = 0;
  std::optional<Length> max_lateness;
  Bounds bounds;
  std::vector<std::vector<Spot>> spots;  // For each break, in airing order.
  std::vector<Unplaced> unplaced;        // A waiting commercial without a spot is not listed.
  Bottleneck bottleneck;
  std::int64_t nodes = 0;
  std::int64_t moves = 0;  // Commercials of the previous lineup that changed break or were bumped.
  bool operator==(const Schedule&) const = default;
};

}  // namespace spotplan

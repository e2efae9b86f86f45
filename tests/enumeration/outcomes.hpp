#pragma once

#include "enumeration/score.hpp"

namespace spotplan::enumeration {

using Set = std::uint32_t;  // Of commercials: one bit each.

struct Outcome {
  Set placed = 0;
  Score score;
};

struct Enumerated {
  std::vector<Outcome> outcomes;
  Lineup best;
};

// Every set of commercials that some valid schedule places, with the least maximum lateness that it can have. It
// tries every order in every break and every way to join them, with no bound. Waiting commercials take no part.
Enumerated enumerate(const Instance& instance);

// Whether some valid schedule places the commercial.
bool can_air(const Instance& instance, std::size_t commercial);

}  // namespace spotplan::enumeration

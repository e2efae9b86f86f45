#pragma once

#include "enumeration/plain_rules.hpp"

namespace spotplan::enumeration {

using Set = std::uint32_t;  // Of commercials: one bit each.

struct Outcome {
  Set placed = 0;
  Score score;
};

// Every set of commercials that some valid schedule places, with the least maximum lateness that it can have. It
// tries every order in every break and every way to join them, with no bound. Waiting commercials take no part.
std::vector<Outcome> all_outcomes(const Instance& instance);

Score best_of(const std::vector<Outcome>& outcomes);

}  // namespace spotplan::enumeration

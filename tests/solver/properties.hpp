#pragma once

#include <catch2/catch.hpp>

#include "enumeration/show.hpp"
#include "enumeration/trials.hpp"

namespace spotplan::enumeration {

inline void holds(unsigned features, int rounds, const Property& property) {
  const std::string report = failures(features, rounds, property);
  INFO("features " << features << ": " << report);
  CHECK(report.empty());
}

// The paper's problem, then each further rule alone, then all together.
inline void holds_under_each_rule(int rounds, const Property& property) {
  holds(0, rounds, property);
  holds(weights, rounds, property);
  for (unsigned feature = expiries; feature < everything; feature *= 2) {
    holds(feature, rounds / 2, property);
    holds(feature | weights | expiries, rounds / 2, property);
  }
  holds(all_rules, 2 * rounds, property);
  holds(everything, 2 * rounds, property);
}

}  // namespace spotplan::enumeration

#pragma once

#include <catch2/catch.hpp>

#include "enumeration/show.hpp"
#include "enumeration/trials.hpp"

namespace spotplan::enumeration {

inline void holds_when_planted(unsigned features, int rounds, int commercials, const PlantedProperty& property) {
  const std::string report = planted_failures(features, rounds, commercials, property);
  INFO(report);
  CHECK(report.empty());
}

inline void holds(unsigned features, int rounds, const Property& property) {
  const std::string report = failures(features, rounds, property);
  INFO(report);
  CHECK(report.empty());
}

// The paper's problem, then each further rule alone, then those that meet most, then all together.
inline void holds_under_each_rule(int rounds, const Property& property) {
  holds(0, rounds, property);
  holds(weights, rounds, property);
  for (unsigned feature = expiries; feature < everything; feature *= 2) {
    // These two change what the rules across breaks count, and do nothing alone.
    const unsigned across = feature == fixed_spots || feature == floating_breaks ? gaps | caps | max_per_day : 0U;
    holds(feature | across, rounds / 3, property);
    holds(feature | across | weights | expiries, rounds / 3, property);
  }
  holds(links | positions | adjacent_separation | categories | gaps | fixed_spots | weights, rounds / 2, property);
  holds(hourly_caps | caps | floating_breaks | expiries | positions | links | weights, rounds / 2, property);
  holds(all_rules, rounds, property);
  holds(everything, rounds, property);
}

}  // namespace spotplan::enumeration

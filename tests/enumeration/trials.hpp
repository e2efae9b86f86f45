#pragma once

#include <functional>

#include "enumeration/audit.hpp"
#include "enumeration/planted.hpp"

namespace spotplan::enumeration {

// The sanitizers make a round some 15 times as slow, so under them the rounds are divided by this.
#ifdef __SANITIZE_ADDRESS__
inline constexpr int thinning = 16;
#else
inline constexpr int thinning = 1;
#endif

// It throws if it does not hold. The instance is shown as the property left it.
using Property = std::function<void(Instance&, Draw&)>;

// Tries the property on `rounds` tiny instances and a quarter as many packed ones. Returns how many failed, and the
// smallest of the first few, shrunk; nothing if none did. In the environment, SPOTPLAN_TEST_ROUNDS multiplies the
// rounds, SPOTPLAN_TEST_SEED is the first seed, and SPOTPLAN_TEST_ONLY and SPOTPLAN_TEST_FEATURES are the only ones to
// try.
std::string failures(unsigned features, int rounds, const Property& property);

// Likewise on planted instances of about that many commercials, which are neither shrunk nor shown.
using PlantedProperty = std::function<void(const Planted&, Draw&)>;
std::string planted_failures(unsigned features, int rounds, int commercials, const PlantedProperty& property);

// `solve`, but one that goes on far longer than a small instance can need throws rather than hang the tests.
Schedule solved(const Instance& instance, SolveOptions options = {});

// Asks the solver to stop at its poll number `step`, counted from 0, and at every later one.
std::function<Signal()> stop_at(std::int64_t step);

}  // namespace spotplan::enumeration

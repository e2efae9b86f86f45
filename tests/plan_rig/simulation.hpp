#pragma once

#include <cstdint>
#include <map>
#include <string>

#include "plan_rig/traffic.hpp"

namespace spotplan::rig {

// How often each thing worth testing came about, so that a test can tell a thorough run from an idle one.
using Coverage = std::map<std::string, int>;

// Drives two plans through the same events, clock steps and late results. One of them restarts from its stored records
// after every step. Throws, with the steps so far, if they differ or an invariant fails.
// With many channels, each solve has only the touched ones where it can. A restored plan solves them all and may break
// a tie another way, so there is then no twin.
void simulate(std::uint64_t seed, int steps, Coverage& coverage, Channels channels = Channels::two);

}  // namespace spotplan::rig

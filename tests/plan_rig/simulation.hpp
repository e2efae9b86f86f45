#pragma once

#include <cstdint>
#include <map>
#include <string>

namespace spotplan::rig {

// How often each thing worth testing came about, so that a test can tell a thorough run from an idle one.
using Coverage = std::map<std::string, int>;

// Drives two plans through the same events, clock steps and late results. One of them restarts from its stored records
// after every step. Throws, with the steps so far, if they differ or an invariant fails.
void simulate(std::uint64_t seed, int steps, Coverage& coverage);

}  // namespace spotplan::rig

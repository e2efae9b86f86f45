#pragma once

#include <vector>

#include "bounds/domains.hpp"

namespace spotplan::search {

// Orbital branching. Once a node has no schedule with a choice, it has none with a choice that mirrors it: the same
// with a twin of the ad, an interchangeable slot, or both. For exchanging the twins, and the contents of the slots,
// turns a schedule of the node with the one choice into a schedule of the node with the other.
//
// Returns the choice and those that mirror it.
std::vector<int> mirror_choices(const Domains& domains, int choice, Effort& effort);

}  // namespace spotplan::search

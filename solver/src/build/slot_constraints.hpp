#pragma once

#include "constraints/constraints.hpp"
#include "model/problem.hpp"

namespace spotplan::search {

// Gives the slots their limits on spots and airtime. An airtime limit that its slots cannot reach is left out.
void add_slot_constraints(Problem& problem, const Constraints& constraints);

}  // namespace spotplan::search

#pragma once

#include "constraints/constraints.hpp"
#include "model/problem.hpp"

namespace spotplan::search {

// Gives the ads their places, links, counts and conflict groups. Those that cannot bind are left out.
void add_ad_constraints(Problem& problem, const Instance& instance, const Constraints& constraints);

}  // namespace spotplan::search

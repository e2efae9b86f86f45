#pragma once

#include "constraints/constraints.hpp"
#include "model/problem.hpp"

namespace spotplan::search {

Problem build_problem(const Instance& instance, const Constraints& constraints, bool as_if_large = false);

inline Moment moment_of(Time time) { return {time.time_since_epoch().count()}; }

}  // namespace spotplan::search

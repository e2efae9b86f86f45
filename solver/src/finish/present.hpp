#pragma once

#include "constraints/constraints.hpp"
#include "search/driver/findings.hpp"
#include "spotplan/solve.hpp"

namespace spotplan::search {

// The finished packing as a schedule: with its bounds, status, bottleneck and reasons, and checked.
Schedule present(const Instance& instance, const Constraints& constraints, const SolveOptions& options,
                 const Packing& packing, const Findings& findings);

}  // namespace spotplan::search

#pragma once

#include <cstdint>

#include "paper/problem.hpp"

namespace spotplan::paper {

struct Completion {
  std::vector<Placement> placed;  // The node's own first.
  Length lateness = -infinite;
  bool complete = true;
  std::int64_t steps = 0;  // Looks at a commercial or at a gap: what Theorem 1 counts.
};

// The upper bound (section 3.1.1). It takes the commercial that the fewest gaps can take, the earliest due among
// equals, and starts it as early as it can. One that no gap can take is passed over, which proves nothing.
// With n commercials and B breaks there are at most B + n gaps, so it takes O(nB + n^2) steps: within the
// O(n^2 B) of Theorem 1, because a placement changes one gap only.
Completion complete_by_lfj_edd(const Problem& problem, const Node& node, const Checkpoint& checkpoint);

}  // namespace spotplan::paper

#pragma once

#include "finish/preference.hpp"
#include "search/findings.hpp"

namespace spotplan::search {

// Closes the gaps between the best schedule and the bounds, in the order of the objective, until the effort is
// stopped. The search on the lateness ends at `goal` or below.
void search_for_best(const Problem& problem, const Preference& preference, Ms goal, Effort& effort, Findings& findings);

}  // namespace spotplan::search

#pragma once

#include "model/preference.hpp"
#include "search/driver/findings.hpp"

namespace spotplan::search {

struct Guidance {
  Ms goal = -forever;        // The search on the lateness ends here or below.
  LatenessBound last_bound;  // Of a similar problem. It may not hold for this one.
  int threads = 1;
};

// Until the findings are proven or the effort is stopped. `first` is an empty packing for the first schedule, which is
// often the last. A problem that is not settled at once is split into its independent parts.
void search_for_best(Packing& first, const Preference& preference, const Guidance& guidance, Effort& effort,
                     Findings& findings);

}  // namespace spotplan::search

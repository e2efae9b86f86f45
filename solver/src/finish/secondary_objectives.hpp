#pragma once

#include "model/preference.hpp"

namespace spotplan::search {

// Points 3 and 4: lowers the moves, then the summed lateness, with a bounded effort. The loss and the limit hold.
// After a search that took much work, a share of that more is hardly noticed.
void improve_secondary(Packing& packing, const Preference& preference, Effort& effort, Work searched);

}  // namespace spotplan::search

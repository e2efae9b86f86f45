#pragma once

#include "model/preference.hpp"

namespace spotplan::search {

// Point 5: sells the slots evenly, by moves and swaps that lower the sum of load squared over length, for as long as
// the effort allows. The loss and the limit hold, and points 3 and 4 get no worse.
void spread_evenly(Packing& packing, const Preference& preference, Effort& effort);

}  // namespace spotplan::search

#pragma once

#include "model/preference.hpp"

namespace spotplan::search {

// Enough for a station's day, and within what a time limit may be overrun by.
inline constexpr Work spreading_work_after_a_stop = 2'500'000;

// Point 5: sells the slots evenly, by moves and swaps that lower the sum of load squared over length, for as long as
// the effort allows. The loss and the limit hold, and points 3 and 4 get no worse.
void spread_evenly(Packing& packing, const Preference& preference, Effort& effort);

}  // namespace spotplan::search

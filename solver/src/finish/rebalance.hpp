#pragma once

#include "model/preference.hpp"

namespace spotplan::search {

// Lowers the moves, then the summed lateness, where breaks are too full for a chain: it forces an ad into a better
// slot, has the balancer make room, and keeps the result if it is no worse. The loss and the limit hold.
void improve_by_rebalancing(Packing& packing, const Preference& preference, Effort& effort);

}  // namespace spotplan::search

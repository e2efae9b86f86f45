#pragma once

#include "model/preference.hpp"

namespace spotplan::search {

// The search for a schedule wanders, and in a full hour it leaves many ads in other slots for no reason. Now that
// the limit and the ads to place are known, this repairs the previous schedule anew, and takes that if fewer move.
void improve_by_repairing(Packing& packing, const Preference& preference, Effort& effort);

}  // namespace spotplan::search

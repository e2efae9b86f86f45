#pragma once

#include "finish/preference.hpp"

namespace spotplan::search {

// The paper's upper bound, with flexibility counted once: places the unplaced ads, least flexible first and then
// earliest due first, each in its earliest slot with room. Nothing placed moves to another slot.
// With a preference, an on-time place at the end of a slot comes first, and the room that waiting ads had comes last.
void place_least_flexible_first(Packing& packing, const Preference* preference = nullptr);

}  // namespace spotplan::search

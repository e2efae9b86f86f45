#pragma once

#include "model/preference.hpp"

namespace spotplan::search {

// The paper's upper bound, with flexibility counted once: places the unplaced ads, least flexible first and then
// earliest due first, each in its earliest slot with room. Nothing placed moves to another slot.
// With a preference, the room that waiting ads had is used only as a last resort.
void place_least_flexible_first(Packing& packing, const Preference* preference = nullptr);

// The same for the unplaced ads that have partners or allowed places. True if it placed any.
bool place_what_cannot_be_appended(Packing& packing);

// Places each unplaced ad that is on time at the end of a slot, and spares the room that waiting ads had.
// This delays nobody, so nobody has to move for it.
void place_on_time_at_ends(Packing& packing, const Preference& preference);

}  // namespace spotplan::search

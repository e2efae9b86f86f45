#pragma once

#include "model/preference.hpp"

namespace spotplan::search {

// Gives the waiting ads the room that is left, earliest due first, each in the break that it had if it can.
// No other ad changes break or becomes later than the greatest lateness or its own due time allow.
void place_waiting(Packing& packing, const Preference& preference);

// Puts each break's ads back in their previous order, newcomers last, where that is valid and no worse.
// True if any order changed.
bool restore_previous_sequences(Packing& packing, const Preference& preference);

}  // namespace spotplan::search

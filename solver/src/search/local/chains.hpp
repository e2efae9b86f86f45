#pragma once

#include "model/preference.hpp"

// Ejection chains: an ad takes the place of another, which takes that of a third, until one finds free room.
// The cheapest chains are followed first.
namespace spotplan::search {

// Places the unplaced ads that a short chain has room for.
void place_by_chains(Packing& packing, const Preference& preference, Effort& effort, const Loss& enough = {});

// Lowers the moves, then the summed lateness, for as long as the effort allows. The loss and the limit hold.
void improve_by_chains(Packing& packing, const Preference& preference, Effort& effort);

}  // namespace spotplan::search

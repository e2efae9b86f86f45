#pragma once

#include <optional>
#include <vector>

#include "model/packing.hpp"

namespace spotplan::search {

// Would the ad end before `before` at the end of this slot, which is not its own? `order` is scratch space.
bool would_gain(Packing& packing, AdId ad, SlotId slot, Moment before, std::vector<AdId>& sequence);

// Goes on until no unplaced ad fits at the end of a break, and no late one would be less late there.
// It lifts the packing's limit.
void append_improvements(Packing& packing);

}  // namespace spotplan::search

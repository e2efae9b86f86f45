#pragma once

#include <optional>
#include <vector>

#include "model/packing.hpp"

namespace spotplan::search {

// When the ad would end, were it put at the end of the slot; `order` is then that order. Nothing if it cannot go there.
std::optional<Ms> end_if_appended(const Packing& packing, int ad, int slot, std::vector<int>& order);

// Would the ad end before `before` at the end of this slot, which is not its own? `order` is scratch space.
bool would_gain(Packing& packing, int ad, int slot, Ms before, std::vector<int>& order);

// Goes on until no unplaced ad fits at the end of a break, and no late one would be less late there.
// It lifts the packing's limit.
void keep_the_promise(Packing& packing);

}  // namespace spotplan::search

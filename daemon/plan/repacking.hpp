#pragma once

#include <utility>
#include <vector>

#include "plan/rooms.hpp"

namespace spotplan::running {

inline constexpr std::size_t most_in_focus = 24;

// Lets the solver rearrange the rooms in focus and a few dozen around them, to make space for some of `roomless`.
// Returns new holders for those rooms, or nothing if that gains nothing. Its cost does not grow with the plan.
std::vector<std::pair<Room*, Holders>> repack(const Ledger& ledger, const Rooms& rooms, const std::vector<Room*>& focus,
                                              const Holders& roomless);

}  // namespace spotplan::running

#pragma once

#include "model/packing.hpp"

namespace spotplan::search {

// Places unplaced ads along shortest chains, in which each ad takes the room of the next and the last finds free time.
// It weighs nothing and sets nothing up, so it suits the few ads that first fit leaves over. It gives up early.
void make_room_for_unplaced(Packing& packing);

}  // namespace spotplan::search

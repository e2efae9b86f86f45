#pragma once

#include "model/parts.hpp"
#include "search/driver/search_for_best.hpp"

namespace spotplan::search {

// Gives each part a driver and an effort of its own. They hear of each other only between rounds, so the result is the
// same for any number of threads.
//
// It goes on until the findings are proven or the effort is stopped. With a partition that has a limit, it only tries
// to place everything, and gives up if a part cannot or takes too long to.
void search_by_parts(const Partition& partition, const Preference& preference, const Guidance& guidance, Effort& effort,
                     Findings& findings);

}  // namespace spotplan::search

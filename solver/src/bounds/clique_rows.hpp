#pragma once

#include <vector>

#include "bounds/side_rows.hpp"

namespace spotplan::search {

// Clique inequalities: sets of choices of which any two conflict, so that at most one is taken.
//
// Stretch each slot by its float on both sides, and by a distance D at its end. Two slots of a channel are nearer than
// D exactly when their stretches overlap, so the slots whose stretches hold one moment are all that near each other.
// The ads of one group that ask for D or more then have at most one choice among those slots. A sweep over the ends of
// the stretches finds each largest such set. Of linked ads, which do not conflict, only one is counted.
void add_clique_rows(const Domains& domains, std::vector<SideRow>& rows);

}  // namespace spotplan::search

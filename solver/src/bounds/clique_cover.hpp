#pragma once

#include <vector>

#include "bounds/side_rows.hpp"

namespace spotplan::search {

// Clique inequalities from the graph of all pairs of choices that exclude each other: by a conflict, as choices of one
// ad, or because the two do not fit one slot. The rows from `first_clique` on, and then each conflict that no row
// covers yet, are grown greedily into maximal cliques. Unlike a sweep over one group, that sees differing distances,
// several groups and links at once. It is quadratic, so it is for few choices.
void add_clique_cover(const Domains& domains, Effort& effort, std::vector<SideRow>& rows, std::size_t first_clique);

}  // namespace spotplan::search

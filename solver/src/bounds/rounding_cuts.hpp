#pragma once

#include <vector>

#include "bounds/dual_simplex.hpp"

namespace spotplan::search {

// Rows that every schedule keeps and the relaxation's solution breaks, the deepest first.
//
// Any sum of multiples of the rows, with their slacks, is an equation in whole numbers that are not negative. So its
// mixed-integer rounding holds too (Nemhauser and Wolsey), however the multiples were found. They come from single
// rows, divided by a length, and from the rows of the simplex tableau, which gives Gomory's cuts.
std::vector<LinearModel::Row> rounding_cuts(const LinearModel& model, DualSimplex& simplex, Random& random,
                                            Effort& effort);

}  // namespace spotplan::search

#pragma once

#include <vector>

#include "bounds/domains.hpp"

namespace spotplan::search {

// A linear condition that every schedule meets, and that the knapsack tables cannot see: the sum of the
// coefficients of the choices taken is at most `most`.
struct SideRow {
  struct Term {
    int choice = none;
    double coefficient = 1;
  };
  std::vector<Term> terms;
  double most = 0;
};

// The rows for hourly caps, spot counts, positions and booked commercials that could bind.
std::vector<SideRow> side_rows_of(const Domains& domains);

// What the knapsack tables do see, as rows: the length of each slot and stretch, and competitors.
std::vector<SideRow> knapsack_rows_of(const Domains& domains);

}  // namespace spotplan::search

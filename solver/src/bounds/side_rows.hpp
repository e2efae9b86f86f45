#pragma once

#include <vector>

#include "bounds/domains.hpp"

namespace spotplan::search {

// A linear condition that every schedule meets, and that the knapsack tables cannot see: the sum of the
// coefficients of the choices taken is at most `most`. No coefficient is negative.
struct SideRow {
  struct Term {
    int choice = none;
    double coefficient = 1;
  };
  std::vector<Term> terms;
  double most = 0;
};

inline void keep_if_it_can_bind(SideRow row, std::vector<SideRow>& rows) {
  double total = 0;
  for (const SideRow::Term& term : row.terms) total += term.coefficient;
  if (total > row.most) rows.push_back(std::move(row));
}

// The rows for limits on airtime and counts, allowed places, conflicts, links and booked ads.
std::vector<SideRow> side_rows_of(const Domains& domains);
// What the knapsack tables do see, as rows: the length of each slot and stretch, and each ad's main conflict group.
std::vector<SideRow> knapsack_rows_of(const Domains& domains);

}  // namespace spotplan::search

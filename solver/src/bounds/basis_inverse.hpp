#pragma once

#include <span>
#include <vector>

#include "model/effort.hpp"

namespace spotplan::search {

// One entry of a sparse row or column.
struct SparseEntry {
  int index = 0;
  double value = 0;
};

// The explicit inverse of a simplex basis, by columns. The column of a row whose slack is basic is a unit vector, and
// is not stored. So rows that are not tight cost little, and a few hundred tight ones take microseconds for a pivot.
//
// Rounding errors add up here. No bound relies on it: each is worked out anew from the prices that come of it.
class BasisInverse {
 public:
  // The basis of all slacks, each at the position of its row.
  BasisInverse(int rows, Effort& effort);

  // A further row, with its slack at a new position. `basic_entries` are its entries, by their columns' positions.
  void add_row(std::span<const SparseEntry> basic_entries);

  // The inverse times a column, by position.
  void solve(std::span<const SparseEntry> column, std::vector<double>& result) const;
  // The inverse's row at a position.
  void read_row(int position, std::vector<SparseEntry>& row) const;
  // A column enters at the position. `direction` is its `solve`, and `row` the position's `read_row`.
  // `product`, if any, becomes the `solve` of that row before the change, which steepest-edge weights need.
  void pivot(int position, std::span<const double> direction, std::span<const SparseEntry> row,
             std::vector<double>* product);
  // After the pivot in which the row's slack has entered at the position.
  void note_slack(int row, int position);

 private:
  Effort* effort_;
  std::vector<std::vector<double>> columns_;
  std::vector<int> slack_position_;  // By row. `none` if its column is stored.
  std::vector<int> slack_row_;       // By position. `none` if no slack is there.
  std::vector<int> stored_;
};

}  // namespace spotplan::search

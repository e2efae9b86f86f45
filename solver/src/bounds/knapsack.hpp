#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "bounds/domains.hpp"

namespace spotplan::search {

// Whole numbers, so that a bound holds exactly. Those of one slot's choices sum to less than `profit_range`.
using Profit = std::int32_t;
inline constexpr Profit profit_range = 1 << 29;

// The most profitable set that one slot could hold. A table over the slot's time, with the ads in the natural order,
// gives an upper bound that is mostly met; where a rule that it cannot see spoils its set, it guides a search.
// Time is counted in at most a few hundred cells, rounded down, so milliseconds cost no more than seconds.
class Knapsack {
 public:
  Knapsack(const Domains& domains, Effort& effort);

  // An upper bound on the profit of the undecided choices, and a best guess at the choices that reach it.
  Profit solve(int local_slot, std::span<const Profit> profits, std::vector<int>& chosen);

  // For each undecided choice of the slot, upper bounds on that profit with it and without it.
  void probe(int local_slot, std::span<const Profit> profits, std::span<Profit> with, std::span<Profit> without);

 private:
  struct Shape {
    int size = 0;
    int opens = 0;
    int closes = 0;
    int most_load = 0;
    int group = none;  // At most one of a group can be taken.
    bool whole = true;
  };
  struct Grid {
    int cells = 0;
    bool exact = true;  // The table's set needs no second look.
  };
  struct Candidate {
    int choice = none;
    Profit profit = 0;
    Shape shape;
  };
  struct Row {
    int first = 0;
    int end = 0;
    bool required = false;
  };

  void gather(int local_slot, std::span<const Profit> profits, bool with_unprofitable);
  void fill_table();
  void trace(std::vector<int>& chosen);
  void search(int row, int cell, Profit profit);
  [[nodiscard]] Profit* table(int row) { return &table_[static_cast<std::size_t>(row) * stride_]; }
  [[nodiscard]] Profit after(int row, int cell, const Candidate& candidate);

  const Domains* domains_;
  Effort* effort_;
  Sequencer sequencer_;
  std::vector<Shape> shapes_;
  std::vector<Grid> grids_;

  SlotId slot_;
  int cells_ = 0;
  int stride_ = 0;
  std::vector<Candidate> candidates_;
  std::vector<Row> rows_;
  std::vector<Profit> table_;  // The most that the rows from this one on can add, starting at each cell.
  std::vector<Profit> reached_;
  std::vector<Profit> reached_next_;

  std::vector<AdId> set_;
  std::vector<int> path_;
  std::vector<int> best_path_;
  Profit best_ = 0;
  Profit unexplored_ = 0;
  Work search_until_ = 0;
};

}  // namespace spotplan::search

#pragma once

#include <cstdint>
#include <vector>

#include "bounds/dual_simplex.hpp"

namespace spotplan::search {

// Sets of variables of which any two exclude each other, so that at most one is taken, while the relaxation's solution
// takes more. Two exclude each other by a conflict, as choices of one unit, or because a row has no room for both.
class CliqueCuts {
 public:
  CliqueCuts(const LinearModel& model, Effort& effort);

  // Each is grown greedily from a fractional variable, by the largest shares first, and then as far as it goes.
  [[nodiscard]] std::vector<LinearModel::Row> find(const DualSimplex& simplex) const;

 private:
  using Bits = std::vector<std::uint64_t>;

  void add_pairs_of(LinearModel::Row row);

  Effort* effort_;
  std::vector<Bits> excluded_by_;
};

}  // namespace spotplan::search

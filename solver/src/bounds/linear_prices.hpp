#pragma once

#include <vector>

#include "bounds/side_rows.hpp"

namespace spotplan::search {

// Prices from the linear relaxation, for constraints that a flow cannot see. Subgradient steps are slow to find that
// forty ads of one conflict group want thirty slots; this finds it in a few hundred passes over the choices, by the
// primal-dual method of Chambolle and Pock with Halpern's anchor. Nothing relies on its accuracy: the Lagrangian bound
// holds at any prices.
class LinearPrices {
 public:
  LinearPrices(const Domains& domains, const std::vector<SideRow>& side_rows, Effort& effort);

  // Goes on for so many passes, or until the effort is used up.
  void refine(int passes);
  [[nodiscard]] int passes() const { return passes_; }
  // For the ads, then the side rows.
  [[nodiscard]] std::vector<double> prices() const;

 private:
  struct Entry {
    int row = 0;
    float coefficient = 0;
  };
  struct Unknown {
    float value = 0;
    float reflected = 0;
    float anchor = 0;
    float step = 0;
    float constant = 0;  // The cost of a choice, or the limit of a row.
  };

  void add_rows(const std::vector<SideRow>& rows);
  void pass();
  void restart();

  Effort* effort_;
  std::vector<Unknown> choices_;
  std::vector<Unknown> rows_;
  std::vector<Entry> entries_;
  std::vector<int> entry_end_;
  std::vector<double> price_scales_;
  std::vector<float> sums_;
  double weight_scale_ = 1;
  int passes_ = 0;
  int since_restart_ = 0;
};

}  // namespace spotplan::search

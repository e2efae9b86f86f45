#pragma once

#include <vector>

#include "bounds/basis_inverse.hpp"
#include "bounds/linear_model.hpp"
#include "support/random.hpp"

namespace spotplan::search {

// The linear relaxation of a model, by the dual simplex method with steepest-edge pricing. Every variable lies between
// 0 and 1, so the last basis is a valid start however variables have been closed or opened since. A row joins only once
// a solution breaks it, and the model may gain rows meanwhile.
class DualSimplex {
 public:
  enum class Result { solved, over_budget, infeasible, unfinished };
  struct Multiples {
    std::vector<SparseEntry> of_rows;
    std::vector<SparseEntry> of_units;
  };

  DualSimplex(const LinearModel& model, Effort& effort);

  void set_open(int variable, bool open) { upper_[variable] = open ? 1 : 0; }
  [[nodiscard]] bool is_open(int variable) const { return upper_[variable] > 0; }
  Result solve(int most_pivots);
  // Lets go of the rows that are not tight. It costs a pivot for each that is.
  void drop_loose_rows();

  [[nodiscard]] double value(int variable) const {
    return position_[variable] == none ? at_upper_[variable] : basic_values_[position_[variable]];
  }
  [[nodiscard]] bool rests_at_one(int variable) const { return at_upper_[variable] != 0; }
  [[nodiscard]] bool is_tight(int row) const { return slack_of_[row] != none && position_[slack_of_[row]] == none; }
  // The model's rows that have a positive price. After `infeasible` the prices show that, with all costs at zero.
  [[nodiscard]] std::vector<SparseEntry> prices() const;
  // What the variable's row of the tableau is the sum of. Its value must be fractional.
  Multiples tableau_multiples(int variable);

 private:
  void add_row(std::vector<SparseEntry> entries, double most, int model_row);
  void add_model_row(int row);
  bool add_broken_rows();
  void start_from_slacks();
  void note_freedom(int column);
  void compute_values();
  [[nodiscard]] double violation_at(int position) const;
  [[nodiscard]] int choose_leaving() const;
  void compute_pivot_row();
  int choose_entering(double sign);
  bool pivot(int position, int entering);

  const LinearModel* model_;
  Effort* effort_;
  BasisInverse inverse_;
  double cost_scale_ = 1;
  Random random_;
  double largest_shift_ = 0;
  double cutoff_ = 0;
  double objective_ = 0;
  double ray_sign_ = 0;  // Zero unless the last result was `infeasible`.
  int pivots_since_start_ = 0;

  // By the model's row and variable.
  std::vector<int> slack_of_;  // `none` until the row has joined.
  std::vector<double> largest_coefficients_;
  std::vector<std::vector<SparseEntry>> model_columns_;
  // By row: the units' first.
  std::vector<std::vector<SparseEntry>> rows_;
  std::vector<double> limits_;
  std::vector<double> row_scales_;
  std::vector<int> model_rows_;
  // By column: the variables, then the slacks.
  std::vector<std::vector<SparseEntry>> columns_;
  std::vector<double> costs_;
  std::vector<double> reduced_costs_;
  std::vector<double> upper_;
  std::vector<char> at_upper_;
  std::vector<double> freedom_;  // 1 if it could rise into the basis, -1 if it could fall into it, or 0.
  std::vector<int> position_;
  // By position in the basis.
  std::vector<int> basic_;
  std::vector<double> basic_values_;
  std::vector<double> edge_weights_;

  std::vector<SparseEntry> inverse_row_;
  std::vector<double> pivot_row_;
  std::vector<int> candidates_;
  std::vector<double> direction_;
  std::vector<double> product_;
};

}  // namespace spotplan::search

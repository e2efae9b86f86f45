#pragma once

#include <vector>

#include "bounds/clique_cuts.hpp"
#include "search/learning/clause_solver.hpp"

namespace spotplan::search {

// Prunes by the linear relaxation, and explains why.
//
// Charge each variable its cost and, at the relaxation's prices, what it uses of the rows. A schedule keeps the rows
// and the budget, so its charges sum to no more than those are worth. And each unit pays at least for its cheapest open
// variable. That holds at any prices, so the simplex method's rounding cannot make it false. The cause is the closed
// variables that would have been cheaper.
class RelaxationPropagator final : public Explainer {
 public:
  RelaxationPropagator(LinearModel& model, ClauseSolver& solver, Effort& effort);

  void go_back_to(int position);
  // False on a conflict.
  bool propagate(std::vector<Literal>& conflict);
  void explain(Literal literal, int note, std::vector<Literal>& causes) override;
  // After `propagate`: adds rows to the model that its solution breaks. False if it finds none.
  bool add_cuts();

  // The variable's share in the last solution.
  [[nodiscard]] double value(int variable) const { return simplex_.value(variable); }

 private:
  struct Charges {
    std::vector<double> of_variable;
    std::vector<double> least;  // For each unit, among its open variables.
    double spare = 0;           // What the units may pay beyond that.
    int position = 0;           // The length of the trail then.
  };

  [[nodiscard]] bool solution_stands() const;
  Charges charge(bool with_costs);
  void list_causes(const Charges& charges, int skipped_unit, double excess, std::vector<Literal>& causes);

  LinearModel* model_;
  ClauseSolver* solver_;
  Effort* effort_;
  DualSimplex simplex_;
  CliqueCuts cliques_;
  Random random_;
  bool is_solved_ = false;
  int cut_rounds_ = 0;
  std::vector<Charges> charges_;  // Those that implied literals on the trail.
  std::vector<std::pair<double, int>> rises_;
};

}  // namespace spotplan::search

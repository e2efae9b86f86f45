#pragma once

#include <vector>

#include "bounds/linear_model.hpp"
#include "search/learning/clause_solver.hpp"

namespace spotplan::search {

// Closes a variable that one of the model's rows, its unit or the budget has no room for.
class RowPropagator final : public Explainer {
 public:
  RowPropagator(const LinearModel& model, ClauseSolver& solver, Effort& effort);

  // Forgets the literals from this position of the trail on.
  void go_back_to(int position);
  // False on a conflict.
  bool propagate(std::vector<Literal>& conflict);
  void explain(Literal literal, int note, std::vector<Literal>& causes) override;

 private:
  // A literal that uses up room while it holds. A negative coefficient becomes one for its variable being closed.
  struct Use {
    Literal literal;
    std::int64_t amount = 0;
  };
  struct Row {
    std::vector<Use> uses;  // The largest first.
    std::int64_t most = 0;
    std::int64_t room = 0;
  };

  void add_row(const LinearModel::Row& source);
  bool propagate_row(int number, std::vector<Literal>& conflict);
  void list_uses_over(const Row& row, std::int64_t amount, int before, std::vector<Literal>& causes) const;

  ClauseSolver* solver_;
  Effort* effort_;
  std::vector<Row> rows_;
  std::vector<std::vector<std::pair<int, std::int64_t>>> rows_of_;  // By literal: a row, and the amount.
  std::vector<Literal> counted_;
  int rows_seen_once_ = 0;
};

}  // namespace spotplan::search

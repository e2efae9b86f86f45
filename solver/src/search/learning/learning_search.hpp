#pragma once

#include "search/learning/relaxation_propagator.hpp"
#include "search/learning/row_propagator.hpp"
#include "search/learning/slot_checks.hpp"

namespace spotplan::search {

// An exact search that learns from each dead end, for small problems with many rules. It branches on the linear
// relaxation, and turns every failure into a clause that rules out its cause for good. This is lazy clause generation.
class LearningSearch {
 public:
  // For domains of all the ads. Among equal choices it tries those of `guide` first.
  LearningSearch(const Domains& domains, const Sequences& guide, Effort& effort);

  // Goes on from where the effort last ran out.
  Answer run();

  // After `yes`.
  [[nodiscard]] const Sequences& found() const { return found_; }

 private:
  bool add_clauses();
  bool propagate();
  [[nodiscard]] std::optional<Literal> choose() const;
  bool try_cutting();
  void learn_from_conflict();
  Answer step();

  Effort* effort_;
  LinearModel model_;
  ClauseSolver solver_;
  RowPropagator rows_;
  RelaxationPropagator relaxation_;
  SlotChecks slots_;
  bool refuted_;
  std::int64_t conflicts_ = 0;
  std::int64_t next_restart_ = tuning::conflicts_between_restarts;
  bool is_cutting_ = true;
  Work cutting_work_ = 0;
  Work spent_ = 0;
  std::vector<Literal> conflict_;
  Sequences found_;
};

}  // namespace spotplan::search

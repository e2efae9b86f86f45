#pragma once

#include "search/driver/lateness_criterion.hpp"
#include "search/driver/lateness_descent.hpp"
#include "search/driver/learning_questions.hpp"
#include "search/driver/loss_criteria.hpp"
#include "search/driver/pattern_questions.hpp"

namespace spotplan::search {

// Brings one problem's best schedule and its bounds together, in the order of the objective. It works in rounds of
// doubling effort, and a question that is asked again goes on where it was. So no hard question holds up an easy one,
// and the search is complete.
class Driver {
 public:
  // The search on the lateness ends at `goal` or below.
  Driver(const Problem& problem, const Preference& preference, Effort& effort, Findings& findings, Ms goal);

  // Makes a first schedule in the empty packing, and the first bounds. `last_bound` is that of a similar problem, and
  // may not hold for this one.
  void start(Packing& packing, const LatenessBound& last_bound);
  // The first bounds alone, for findings that have a schedule.
  void bound_by_flow();
  void set_goal(Ms goal) { lateness_.set_goal(goal); }

  [[nodiscard]] bool is_done();
  [[nodiscard]] Work next_round() const { return work_; }
  void run_round();

 private:
  void search_without_loss();
  void search_with_loss();
  void search_by_patterns();
  void search_by_learning();
  void bound_weight_by_relaxation();

  FlowBound flow_;
  Context context_;
  WeightCriterion weight_;
  BookedCriterion booked_;
  LatenessCriterion lateness_;
  LatenessDescent descent_;
  PatternQuestions patterns_weight_;
  PatternQuestions patterns_lateness_;
  LearningQuestions learning_weight_;
  LearningQuestions learning_booked_;
  LearningQuestions learning_lateness_;
  std::optional<Prover> relaxation_;
  Work work_;
  bool relaxation_is_final_ = false;
  bool weight_is_bounded_ = false;
  int round_ = 0;
};

}  // namespace spotplan::search

#pragma once

#include "search/driver/criterion.hpp"

namespace spotplan::search {

// Point 2, for the best schedule's loss. For as long as everything may fit, it is for no loss at all.
class LatenessCriterion final : public Criterion {
 public:
  // The search ends at `goal` or below.
  LatenessCriterion(const Context& context, Ms goal);
  void set_goal(Ms goal);

  // Raises the bound for no loss to that of a similar problem, or near it, if its core still shows as much.
  void prove_again(const LatenessBound& last);
  // Sets the budget and raises the bound as far as the flow can. The flow starts from `start`.
  void bound_by_flow(const Sequences& start);
  [[nodiscard]] std::int64_t least() const override { return std::max(context().findings.lateness.lateness, goal_); }

 private:
  [[nodiscard]] std::int64_t best() const override;
  [[nodiscard]] std::int64_t loosest() const override { return loosest_; }
  [[nodiscard]] Question question_at(std::int64_t limit) const override;
  void learn(const Attempt& attempt, Answer answer, Work work) override;
  void rule_out(const Question& question, std::vector<AdId> core) override;
  void bound_within(const Loss& budget);
  void raise(LatenessBound bound);
  void raise_to_possible(LatenessBound bound);

  Ms goal_;
  Ms loosest_;
  std::optional<Loss> bounded_for_;
};

}  // namespace spotplan::search

#pragma once

#include "search/driver/criterion.hpp"

namespace spotplan::search {

// Point 1. That everything fits is asked by the lateness criterion, so from below this asks only for more than nothing.
class WeightCriterion final : public Criterion {
 public:
  explicit WeightCriterion(const Context& context) : Criterion(context, context.problem.weight_step) {}

 private:
  [[nodiscard]] std::int64_t least() const override { return context().findings.least_loss.weight; }
  [[nodiscard]] std::int64_t best() const override { return context().findings.value.loss.weight; }
  [[nodiscard]] Question question_at(std::int64_t weight) const override {
    return {forever, {weight, context().problem.counted}};
  }
  void learn(const Attempt& attempt, Answer answer, Work /*work*/) override {
    const Weight above_budget = attempt.question()->budget.weight + context().problem.weight_step;
    context().findings.raise_least_weight(answer == Answer::no ? above_budget : attempt.least_weight());
  }
};

// Its tie-break, once the weight is proven.
class BookedCriterion final : public Criterion {
 public:
  explicit BookedCriterion(const Context& context) : Criterion(context, 1) {}

 private:
  [[nodiscard]] std::int64_t least() const override { return context().findings.least_loss.booked; }
  [[nodiscard]] std::int64_t best() const override { return context().findings.value.loss.booked; }
  [[nodiscard]] Question question_at(std::int64_t booked) const override {
    return {forever, {context().findings.value.loss.weight, static_cast<int>(booked)}};
  }
  void learn(const Attempt& attempt, Answer answer, Work /*work*/) override {
    if (answer == Answer::no) context().findings.raise_least_booked(attempt.question()->budget.booked + 1);
  }
};

}  // namespace spotplan::search

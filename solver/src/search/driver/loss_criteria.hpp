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
    answer == Answer::no ? rule_out(*attempt.question(), {})
                         : context().findings.raise_least_weight(attempt.least_weight());
  }
  void rule_out(const Question& question, std::vector<AdId> /*core*/) override {
    context().findings.raise_least_weight(question.budget.weight + context().problem.weight_step);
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
    if (answer == Answer::no) rule_out(*attempt.question(), {});
  }
  void rule_out(const Question& question, std::vector<AdId> /*core*/) override {
    context().findings.raise_least_booked(question.budget.booked + 1);
  }
};

}  // namespace spotplan::search

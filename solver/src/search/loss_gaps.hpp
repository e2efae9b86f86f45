#pragma once

#include "search/gap.hpp"

namespace spotplan::search {

// Point 1. That everything fits is asked by the lateness gap, so from below this asks only for more than nothing.
class WeightGap final : public Gap {
 public:
  explicit WeightGap(const Context& context) : Gap(context, context.problem.weight_step) {}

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
class BookedGap final : public Gap {
 public:
  explicit BookedGap(const Context& context) : Gap(context, 1) {}

 private:
  [[nodiscard]] std::int64_t least() const override { return context().findings.least_loss.booked; }
  [[nodiscard]] std::int64_t best() const override { return context().findings.value.loss.booked; }
  [[nodiscard]] Question question_at(std::int64_t booked) const override {
    return {forever, {context().findings.value.loss.weight, static_cast<int>(booked)}};
  }
  void learn(const Attempt& attempt, Answer answer, Work /*work*/) override {
    if (answer != Answer::no) return;
    context().findings.least_loss.booked = attempt.question()->budget.booked + 1;
    ++context().findings.version;
  }
};

}  // namespace spotplan::search

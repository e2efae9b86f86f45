#pragma once

#include <optional>

#include "search/driver/attempt.hpp"

namespace spotplan::search {

// One point of the objective, with its lower bound and the best schedule's value. Questions bring the two together:
// at the bound, as that is mostly the answer, and below the best value, in leaps, so that a stop leaves a good
// schedule.
class Criterion {
 public:
  Criterion(const Context& context, std::int64_t step) : context_(context), step_(step) {}
  virtual ~Criterion() = default;
  Criterion(const Criterion&) = delete;
  Criterion(Criterion&&) = delete;
  Criterion& operator=(const Criterion&) = delete;
  Criterion& operator=(Criterion&&) = delete;

  [[nodiscard]] bool is_closed() const { return best() <= least(); }
  // Only what takes no search.
  void try_greedily_at_bound();
  void work_from_below(Work work) { work_from_below(work, work); }
  void work_from_below(Work for_a_schedule, Work for_a_proof);
  // Asks a little above the bound, and then ever further, from the schedule that missed it.
  void relax_from_below(Work work, std::int64_t first_step);
  void work_from_above(Work work);

  [[nodiscard]] virtual std::int64_t least() const = 0;
  // The values from `least` to this one are neither ruled out nor reached.
  [[nodiscard]] std::int64_t highest_open() const { return std::max(least(), std::min(best() - step_, loosest())); }
  [[nodiscard]] std::int64_t halfway() const { return least() + (highest_open() - least()) / step_ / 2 * step_; }
  [[nodiscard]] virtual Question question_at(std::int64_t value) const = 0;
  // Whether a question that was asked at the value still needs its answer.
  [[nodiscard]] bool is_open(std::int64_t value, const Question& question) const {
    return value >= least() && value < best() && question == question_at(value);
  }
  // No schedule answers the question. The core, if any, is the ads that showed it.
  virtual void rule_out(const Question& question, std::vector<AdId> core) = 0;

 protected:
  [[nodiscard]] virtual std::int64_t best() const = 0;
  [[nodiscard]] virtual std::int64_t loosest() const { return forever; }  // A value that restricts nothing.
  // Raises the bound by what the attempt has shown. It may spend this much work on raising it further.
  virtual void learn(const Attempt& attempt, Answer answer, Work work) = 0;

  [[nodiscard]] const Context& context() const { return context_; }

 private:
  Context context_;
  std::int64_t step_;
  std::optional<std::int64_t> stuck_at_;

  std::optional<Attempt> below_;
  std::optional<Attempt> above_;
};

}  // namespace spotplan::search

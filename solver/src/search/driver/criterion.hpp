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

 protected:
  [[nodiscard]] virtual std::int64_t least() const = 0;
  [[nodiscard]] virtual std::int64_t best() const = 0;
  [[nodiscard]] virtual std::int64_t loosest() const { return forever; }  // A value that restricts nothing.
  [[nodiscard]] virtual Question question_at(std::int64_t value) const = 0;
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

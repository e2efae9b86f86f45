#pragma once

#include <optional>

#include "search/attempt.hpp"

namespace spotplan::search {

// The distance between the bound and the best schedule in one point of the objective. It is closed from below, as
// the bound is mostly the answer, and from above, in leaps, so that a stop leaves a good schedule.
class Gap {
 public:
  Gap(const Context& context, std::int64_t step) : context_(context), step_(step) {}
  virtual ~Gap() = default;
  Gap(const Gap&) = delete;
  Gap(Gap&&) = delete;
  Gap& operator=(const Gap&) = delete;
  Gap& operator=(Gap&&) = delete;

  [[nodiscard]] bool is_closed() const { return best() <= least(); }
  // Only what takes no search.
  void glance_from_below();
  void work_from_below(Work work) { work_from_below(work, work); }
  void work_from_below(Work for_a_schedule, Work for_a_proof);
  void work_from_above(Work work);

 protected:
  [[nodiscard]] virtual std::int64_t least() const = 0;
  [[nodiscard]] virtual std::int64_t best() const = 0;
  [[nodiscard]] virtual Question question_at(std::int64_t value) const = 0;
  // Raises the bound by what the attempt has shown. It may spend this much work on raising it further.
  virtual void learn(const Attempt& attempt, Answer answer, Work work) = 0;

  [[nodiscard]] const Context& context() const { return context_; }

 private:
  Context context_;
  std::int64_t step_;

  std::optional<Attempt> below_;
  std::optional<Attempt> above_;
};

}  // namespace spotplan::search

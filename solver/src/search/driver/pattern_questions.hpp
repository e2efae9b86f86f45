#pragma once

#include <optional>

#include "search/driver/criterion.hpp"
#include "search/patterns/pattern_search.hpp"

namespace spotplan::search {

// Bisects a criterion with the search over patterns. The bound is mostly the answer, and failing that the best schedule
// is, so those are asked first.
class PatternQuestions {
 public:
  PatternQuestions(const Context& context, Criterion& criterion) : context_(context), criterion_(&criterion) {}

  void work_on(Work work);

 private:
  [[nodiscard]] bool is_worth_going_on() const;
  void ask_next();

  Context context_;
  Criterion* criterion_;
  std::optional<PatternSearch> search_;
  std::int64_t value_ = 0;
  Question question_;
  int asked_ = 0;
  bool applies_ = true;
};

}  // namespace spotplan::search

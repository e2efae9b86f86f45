#pragma once

#include <memory>

#include "search/driver/criterion.hpp"
#include "search/learning/learning_search.hpp"
#include "search/learning/neighbourhood_search.hpp"

namespace spotplan::search {

// Puts a criterion's questions to the learning search. Most work goes to the one just below the best schedule, as
// either answer to it is needed: first near that schedule, and then in full. A second question is at the bound or
// halfway, in turn, and saves many small steps.
class LearningQuestions {
 public:
  LearningQuestions(const Context& context, Criterion& criterion)
      : context_(context), criterion_(&criterion), neighbourhoods_(context.problem, context.effort) {}

  // For as long as the effort allows.
  void work();

 private:
  struct Asked {
    std::int64_t value = 0;
    Question question;
    std::unique_ptr<LearningSearch> search;
  };

  [[nodiscard]] bool has_work() const { return !criterion_->is_closed() && !context_.effort.used_up(); }
  [[nodiscard]] bool is_open(const Asked& asked) const;
  // An open question goes on, and otherwise `value` is asked.
  Answer go_on(Asked& asked, std::int64_t value);
  void work_near_best();
  void work_on_lower();

  Context context_;
  Criterion* criterion_;
  NeighbourhoodSearch neighbourhoods_;
  Asked highest_;
  Asked lower_;
  int lower_answers_ = 0;
};

}  // namespace spotplan::search

#include "search/driver/learning_questions.hpp"

namespace spotplan::search {

bool LearningQuestions::is_open(const Asked& asked) const {
  return asked.search && criterion_->is_open(asked.value, asked.question);
}

Answer LearningQuestions::go_on(Asked& asked, std::int64_t value) {
  const std::vector<AdId> ads = context_.problem.counted_ads().listed();
  if (!is_open(asked)) {
    asked = {value, criterion_->question_at(value)};
    asked.search = std::make_unique<LearningSearch>(Domains(context_.problem, context_.effort, asked.question, ads),
                                                    context_.findings.sequences, context_.effort);
  }
  const Answer answer = asked.search->run();
  if (answer == Answer::yes) context_.offer(asked.search->found(), asked.question.limit);
  if (answer == Answer::no) criterion_->rule_out(asked.question, ads);
  if (answer != Answer::unknown) asked.search.reset();
  return answer;
}

// Each success starts its share of the work anew.
void LearningQuestions::work_near_best() {
  const auto end_of_share = [&] {
    return context_.effort.spent() + context_.effort.left() / tuning::side_search_divisor;
  };
  for (Work until = end_of_share(); has_work() && context_.effort.spent() < until;) {
    const Question question = criterion_->question_at(criterion_->highest_open());
    const Sequences found = neighbourhoods_.try_near(context_.findings.sequences, question);
    if (found.empty()) continue;
    context_.offer(found, question.limit);
    until = end_of_share();
  }
}

void LearningQuestions::work_on_lower() {
  const Effort::Allowance allowance(context_.effort, context_.effort.left() / tuning::side_search_divisor);
  for (; has_work() && criterion_->least() < criterion_->highest_open(); ++lower_answers_) {
    const bool is_at_bound = lower_answers_ % tuning::questions_between_two_at_the_bound == 0;
    if (go_on(lower_, is_at_bound ? criterion_->least() : criterion_->halfway()) == Answer::unknown) return;
  }
}

void LearningQuestions::work() {
  work_near_best();
  do {
    work_on_lower();
    if (!has_work()) return;
    if (!is_open(highest_) && is_open(lower_) && lower_.value == criterion_->highest_open())
      std::swap(highest_, lower_);
  } while (go_on(highest_, criterion_->highest_open()) != Answer::unknown);
}

}  // namespace spotplan::search

#include "search/driver/pattern_questions.hpp"

namespace spotplan::search {

bool PatternQuestions::is_worth_going_on() const {
  if (!search_ || !criterion_->is_open(value_, question_)) return false;
  const bool has_alternative = criterion_->highest_open() > criterion_->least();
  return !has_alternative || search_->dead_ends() <= tuning::dead_ends_for_a_dive * asked_;
}

void PatternQuestions::ask_next() {
  const int number = asked_++;
  value_ = number % tuning::questions_between_two_at_the_bound == 0 ? criterion_->least()
           : number == 1                                            ? criterion_->highest_open()
                                                                    : criterion_->halfway();
  question_ = criterion_->question_at(value_);
  std::optional<Classes> classes = classes_of(context_.problem, question_.limit, context_.effort);
  applies_ = classes.has_value();
  if (!applies_) return;
  Packing hints(context_.problem, context_.effort, forever);
  hints.reset(context_.findings.sequences, question_.limit);
  search_.emplace(context_.problem, std::move(*classes), question_, hints.sequences(), context_.effort);
}

void PatternQuestions::work_on(Work work) {
  const Effort::Allowance allowance(context_.effort, work);
  while (applies_ && !criterion_->is_closed() && !context_.effort.used_up()) {
    if (!is_worth_going_on()) {
      ask_next();
      continue;
    }
    const Answer answer = search_->run();
    if (answer == Answer::yes) context_.offer(search_->found(), question_.limit);
    if (answer != Answer::no) continue;
    criterion_->rule_out(question_, search_->core());
    search_.reset();
  }
}

}  // namespace spotplan::search

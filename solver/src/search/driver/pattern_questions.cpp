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
  std::optional<Classes> classes =
      classes_of(context_.problem, {context_.problem.counted_ads().listed(), context_.problem.slots.ids().listed()},
                 question_.limit, context_.effort);
  applies_ = classes.has_value();
  if (!applies_) return;
  Packing hints(context_.problem, context_.effort, forever);
  hints.reset(context_.findings.sequences, question_.limit);
  search_.emplace(context_.problem, std::move(*classes), question_, hints.sequences(), context_.effort);
}

// Only a schedule that just misses the bound is near enough for this. It goes on for as long as each stretch helps.
void PatternQuestions::work_on_stretches(Work work) {
  while (!criterion_->is_closed() && criterion_->question_at(criterion_->least()).budget.weight == 0) {
    const Effort::Allowance allowance(context_.effort, work);
    if (!stretches_ || !criterion_->is_open(value_, question_)) {
      value_ = criterion_->least();
      question_ = criterion_->question_at(value_);
      const Sequences start = stretches_ ? stretches_->packing().sequences() : criterion_->nearest_to_bound();
      stretches_.emplace(context_.problem, question_.limit, start, context_.effort);
    }
    const Loss before = stretches_->packing().loss();
    const Answer answer = stretches_->run();
    context_.findings.offer(stretches_->packing());
    if (answer == Answer::no) criterion_->rule_out(question_, stretches_->core());
    if (answer != Answer::unknown) continue;
    if (stretches_->packing().loss() == before) return;
    work = std::max<Work>(work, tuning::work_for_a_stretch);
  }
}

void PatternQuestions::work_on(Work work) {
  work_on_whole(work);
  if (!applies_) work_on_stretches(work);
}

void PatternQuestions::work_on_whole(Work work) {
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

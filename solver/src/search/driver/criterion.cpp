#include "search/driver/criterion.hpp"

#include "model/tuning.hpp"

namespace spotplan::search {

void Criterion::try_greedily_at_bound() {
  if (is_closed()) return;
  if (!below_) below_.emplace(context_);
  below_->ask(question_at(least()), context_.findings.sequences);
}

void Criterion::work_from_below(Work for_a_schedule, Work for_a_proof) {
  if (!below_) below_.emplace(context_);
  const Work until = context_.effort.spent() + tuning::questions_from_below * for_a_schedule;
  while (!is_closed() && !context_.effort.stopped() && context_.effort.spent() < until) {
    const Question question = question_at(least());
    // What just missed the last question is the better start, unless moves count.
    const bool goes_on = below_->question() && !context_.preference.is_warm();
    below_->ask(question, goes_on ? below_->sequences() : context_.findings.sequences);
    Answer answer = below_->seek_schedule(for_a_schedule);
    if (answer == Answer::unknown) answer = below_->seek_proof(for_a_proof);
    learn(*below_, answer, for_a_proof / 2);
    if (question == question_at(least())) return;
  }
}

// A schedule that just misses the bound is near a good one, while the best so far may be far from any.
void Criterion::relax_from_below(Work work, std::int64_t first_step) {
  if (!below_ || !below_->question()) return;
  if (!above_) above_.emplace(context_);
  const Attempt* start = &*below_;
  for (std::int64_t slack = std::max(step_, first_step / step_ * step_);
       least() + 2 * slack <= best() && !context_.effort.stopped(); slack *= tuning::leap_growth) {
    if (slack > loosest() - least()) return;
    above_->ask(question_at(least() + slack), std::exchange(start, &*above_)->sequences());
    const Answer answer = above_->seek_schedule(work);
    learn(*above_, answer, work / 2);
    if (answer == Answer::yes) return;
  }
}

void Criterion::work_from_above(Work work) {
  if (!above_) above_.emplace(context_);
  const Work until = context_.effort.spent() + tuning::questions_from_above * work;
  // Leaps that failed in the last turn would mostly fail again, and leave no work for the last step and its proof.
  const bool is_stuck = stuck_at_ == best();
  std::int64_t leap = is_stuck ? step_ : forever;
  while (best() - least() > step_ && !context_.effort.stopped() && context_.effort.spent() < until) {
    const std::int64_t before = best();
    leap = std::max(step_, std::min(leap, (before - least()) / 2) / step_ * step_);
    above_->ask(question_at(before - leap), context_.findings.sequences);
    Answer answer = above_->seek_schedule(leap == step_ ? work : work / 2);
    if (answer == Answer::unknown && best() == before && leap == step_)
      answer = above_->seek_proof(is_stuck ? tuning::proof_share_when_stuck * work : work);
    learn(*above_, answer, work / 2);
    if (answer == Answer::yes) {
      if (best() >= before) return;  // A lighter schedule has turned up, and the question is out of date.
      leap *= tuning::leap_growth;
    } else if (answer == Answer::unknown && best() == before) {
      stuck_at_ = before;
      if (leap == step_) return;
      leap /= tuning::leap_shrinkage;
    }
  }
}

}  // namespace spotplan::search

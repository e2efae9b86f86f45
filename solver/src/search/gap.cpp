#include "search/gap.hpp"
#include "tune.hpp"

namespace spotplan::search {
#define LOG(what, answer, q)                                                                                          \
  if (TUNE(verbose, 0))                                                                                               \
  fprintf(stderr, "%9ld %-7s %d (%ld,%ld) best (%ld,%d,%ld) lb (%ld,%ld) nodes %ld\n", context_.effort.spent(), what, \
          int(answer), (q).budget.weight, (q).limit == forever ? -1 : (q).limit, context_.findings.value.loss.weight, \
          context_.findings.value.loss.booked, context_.findings.value.lateness, context_.findings.least_loss.weight, \
          std::max<Ms>(-999, context_.findings.lateness.lateness), context_.effort.nodes())

void Gap::glance_from_below() {
  if (is_closed()) return;
  if (!below_) below_.emplace(context_);
  below_->ask(question_at(least()), context_.findings.orders);
}

void Gap::work_from_below(Work for_a_schedule, Work for_a_proof) {
  if (!below_) below_.emplace(context_);
  const Work until = context_.effort.spent() + TUNE(belowcap, 8) * for_a_schedule;
  while (!is_closed() && !context_.effort.stopped() && context_.effort.spent() < until) {
    const Question question = question_at(least());
    below_->ask(question,
                below_->question() && !context_.preference.is_warm() ? below_->orders() : context_.findings.orders);
    Answer answer = below_->seek_schedule(for_a_schedule);
    LOG("below", answer, question);
    if (answer == Answer::unknown) answer = below_->seek_proof(for_a_proof);
    learn(*below_, answer, for_a_proof / 2);
    LOG("below?", answer, question);
    if (question == question_at(least())) return;
  }
}

void Gap::work_from_above(Work work) {
  if (!above_) above_.emplace(context_);
  const Work until = context_.effort.spent() + TUNE(abovecap, 4) * work;
  while (best() - least() > step_ && !context_.effort.stopped() && context_.effort.spent() < until) {
    const std::int64_t before = best();
    leap_ = std::max(step_, std::min(leap_, std::int64_t((before - least()) * TUNE(leap0, 0.5))) / step_ * step_);
    const Question question = question_at(before - leap_);
    // What just missed the bound is a better start than a best schedule that is far from it.
    const bool from_below = TUNE(frombelow, 0) && below_ && 2 * leap_ >= before - least();
    above_->ask(question, from_below ? below_->orders() : context_.findings.orders);
    Answer answer = above_->seek_schedule(leap_ == step_ ? work : work / 2);
    LOG("above", answer, question);
    if (answer == Answer::unknown && best() == before && (leap_ == step_ || TUNE(dive, 0)))
      answer = above_->seek_proof(work * TUNE(proofshare2, 1));
    learn(*above_, answer, work / 2);
    if (leap_ == step_) LOG("above?", answer, question);
    if (answer == Answer::yes) {
      if (best() >= before) break;  // A lighter schedule has turned up, and the question is out of date.
      leap_ *= TUNE(leapup, 4);
    } else if (answer == Answer::unknown && best() == before) {
      if (leap_ == step_) break;
      leap_ /= TUNE(leapdown, 8);
    }
  }
  leap_ = forever;
}

}  // namespace spotplan::search

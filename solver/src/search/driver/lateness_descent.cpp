#include "search/driver/lateness_descent.hpp"

namespace spotplan::search {

void LatenessDescent::ask() {
  const Findings& findings = context_.findings;
  const Ms step = context_.problem.lateness_step;
  start_ = findings.value;
  leap_ = std::max(step, std::min(leap_, (start_.lateness - lateness_->least()) / 2) / step * step);
  if (!packing_) packing_.emplace(context_.problem, context_.effort, forever);
  packing_->reset(findings.sequences, forever);
  kept_out_ = packing_->unplaced();
  packing_->set_limit(start_.lateness - leap_);
  context_.effort.spend(Work{4} * context_.problem.counted);
}

// The leaps grow while they succeed, and shrink while they fail. Only the failures count against the work.
void LatenessDescent::work_on(Work work) {
  Findings& findings = context_.findings;
  if (!search_) search_.emplace(context_.problem, context_.effort);
  for (int failures = 0;
       failures < tuning::failed_leaps_in_a_descent && !lateness_->is_closed() && !context_.effort.used_up();) {
    if (!packing_ || start_ != findings.value || packing_->limit() != start_.lateness - leap_) ask();
    const Effort::Allowance for_one_leap(context_.effort, work);
    search_->run_keeping_out(*packing_, start_.loss, kept_out_);
    if (findings.offer(*packing_)) {
      leap_ *= 2;
    } else {
      ++failures;
      leap_ = std::max(context_.problem.lateness_step, leap_ / tuning::descent_shrinkage);
    }
  }
}

}  // namespace spotplan::search

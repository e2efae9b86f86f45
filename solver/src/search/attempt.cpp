#include "search/attempt.hpp"

#include "search/lfj_edd.hpp"

namespace spotplan::search {

Attempt::Attempt(const Problem& problem, Effort& effort, FlowBound& flow, Findings& findings)
    : problem_(&problem), effort_(&effort), flow_(&flow), findings_(&findings), packing_(problem, effort, forever) {}

void Attempt::ask(const Question& question) {
  packing_.set_limit(question.limit);
  if (question == question_) return;
  if (question.limit != question_.limit || question.budget.weight == 0) prices_.clear();
  question_ = question;
  prover_.reset();
  least_weight_ = 0;
  if (ejection_) ejection_->forget();
}

// What misses the question can still be the best so far, once the rest is put where it fits at any lateness.
void Attempt::offer(const Orders& orders) {
  Packing completed(*problem_, *effort_, forever);
  completed.reset(orders, forever);
  place_least_flexible_first(completed);
  findings_->offer(completed);
}

bool Attempt::seek_schedule(Work work) {
  if (!ejection_) ejection_.emplace(*problem_, *effort_);
  const Effort::Allowance allowance(*effort_, work);
  if (ejection_->run(packing_, question_.budget)) {
    findings_->offer(packing_);
    return true;
  }
  offer(ejection_->best());
  return false;
}

Answer Attempt::seek_proof(Work work) {
  if (!prover_) {
    if (question_.budget.weight > 0) {
      least_weight_ = flow_->least_weight(question_);
      core_.clear();
      if (least_weight_ > question_.budget.weight) return Answer::no;
      if (prices_.empty()) prices_ = flow_->prices();
    }
    prover_.emplace(*problem_, *effort_, question_, prices_);
  }
  if (!ejection_) ejection_.emplace(*problem_, *effort_);
  const Answer answer = prover_->go_on(work, ejection_->failures());
  prices_ = prover_->prices();
  least_weight_ = std::max(least_weight_, prover_->least_weight());
  if (answer == Answer::no) core_ = prover_->core();
  if (answer == Answer::yes) {
    packing_.reset(prover_->found(), question_.limit);
    findings_->offer(packing_);
  }
  return answer;
}

}  // namespace spotplan::search

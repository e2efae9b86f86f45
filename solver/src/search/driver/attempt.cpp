#include "search/driver/attempt.hpp"

#include <array>

#include "model/tuning.hpp"
#include "search/local/chains.hpp"
#include "search/local/greedy.hpp"

namespace spotplan::search {
namespace {

// Or zero, if they are certainly few.
std::int64_t count_choices(const Problem& problem, Ms limit) {
  if (std::ssize(problem.ads) * std::ssize(problem.slots) <= tuning::choices_always_listed) return 0;
  std::int64_t choices = 0;
  for (const AdId ad : problem.counted_ads()) choices += std::ssize(problem.options_within(ad, limit));
  return choices;
}

}  // namespace

Attempt::Attempt(const Context& context) : context_(context), packing_(context.problem, context.effort, forever) {}

void Attempt::ask(const Question& question, const Sequences& start) {
  if (question == question_) return;
  question_ = question;
  prover_.reset();
  flow_weight_ = 0;
  has_balanced_ = false;
  choices_ = count_choices(context_.problem, question.limit);
  packing_.reset(start, question.limit);
  place_least_flexible_first(packing_, &context_.preference);
  if (context_.preference.is_warm() && !is_met()) {
    place_by_chains(packing_, context_.preference, context_.effort, question.budget);
  }
  if (is_met()) context_.findings.offer(packing_);
}

bool Attempt::can_list_choices(Work work) const {
  return choices_ <=
         std::clamp(work / tuning::work_to_list_a_choice, tuning::choices_always_listed, tuning::most_listed_choices);
}

Weight Attempt::least_weight() const { return std::max(flow_weight_, prover_ ? prover_->least_weight() : 0); }

Answer Attempt::prepare_prover() {
  if (prover_) return Answer::unknown;
  std::vector<double> prices;
  if (question_->budget.weight > 0) {
    flow_weight_ = context_.flow.least_weight(*question_);
    if (flow_weight_ > question_->budget.weight) return Answer::no;
    prices = context_.flow.prices();
  }
  prover_.emplace(context_.problem, context_.effort, *question_, std::move(prices));
  return question_->budget.weight > 0 ? prover_->bound_root(tuning::first_passes, 1) : Answer::unknown;
}

void Attempt::balance(Work work) {
  std::vector<bool> promising;
  if (question_->budget.weight > 0) {
    promising = prover_->promising(tuning::shares_of_slack.at(failures_ % tuning::shares_of_slack.size()));
  }
  if (!balancer_) balancer_.emplace(context_.problem, context_.preference, context_.effort);
  if (!std::exchange(has_balanced_, true) || balancer_->is_balanced()) {
    balancer_->start(packing_, *question_, promising);
  } else if (!promising.empty()) {
    balancer_->narrow(promising);
  }
  {
    const Effort::Allowance allowance(context_.effort, work);
    balancer_->run();
  }
  packing_.reset(balancer_->draft().sets(), question_->limit);
  if (!is_met()) place_least_flexible_first(packing_);
}

void Attempt::search_with_pool(Work work) {
  if (!pool_search_) pool_search_.emplace(context_.problem, context_.effort);
  const Effort::Allowance allowance(context_.effort, work);
  pool_search_->run(packing_, question_->budget);
  context_.findings.offer(packing_);
}

Answer Attempt::seek_schedule(Work work) {
  if (is_met()) return Answer::yes;
  if (can_list_choices(work)) {
    if (question_->budget.weight > 0 && prepare_prover() == Answer::no) return Answer::no;
    balance(work);
    context_.findings.offer(packing_);
  }
  if (!is_met()) search_with_pool(work);
  if (is_met()) return Answer::yes;
  ++failures_;
  // What misses the question can still be the best so far, once the rest is put where it fits at any lateness.
  if (!context_.findings.loss_is_proven() && question_->limit < forever) {
    Packing completed = packing_;
    completed.set_limit(forever);
    place_least_flexible_first(completed);
    context_.findings.offer(completed);
  }
  return Answer::unknown;
}

Answer Attempt::seek_proof(Work work) {
  if (!balancer_ || !can_list_choices(work) || context_.effort.stopped()) return Answer::unknown;
  if (prepare_prover() == Answer::no) return Answer::no;
  const Answer answer = prover_->go_on(work, balancer_->difficulty());
  if (answer == Answer::yes) {
    packing_.reset(prover_->found(), question_->limit);
    context_.findings.offer(packing_);
  }
  return answer;
}

}  // namespace spotplan::search

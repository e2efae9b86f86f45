#include "search/driver/attempt.hpp"

#include <algorithm>

#include "model/tuning.hpp"
#include "search/local/chains.hpp"
#include "search/local/greedy.hpp"

namespace spotplan::search {

void Context::offer(const Sequences& sequences, Ms limit) const {
  Packing packing(problem, effort, forever);
  packing.reset(sequences, limit);
  findings.offer(packing);
}

Attempt::Attempt(const Context& context) : context_(context), packing_(context.problem, context.effort, forever) {}

void Attempt::ask(const Question& question, const Sequences& start) {
  if (question == question_) return;
  question_ = question;
  prover_.reset();
  pool_packing_.reset();
  regret_search_.reset();
  turns_ = 0;
  // With a budget, the balancer is the stronger, but for the constraints that it may not overstep.
  if (question.budget.weight > 0)
    pool_leads_ = context_.problem.has_far_conflicts || !context_.problem.count_rooms.empty();
  flow_weight_ = 0;
  has_balanced_ = false;
  packing_.reset(start, question.limit);
  place_least_flexible_first(packing_, &context_.preference);
  if (context_.preference.is_warm() && !is_met()) {
    place_by_chains(packing_, context_.preference, context_.effort, question.budget);
  }
  if (is_met()) context_.findings.offer(packing_);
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

// A question that a better bound refutes would otherwise cost a whole turn of local search.
Answer Attempt::bound_before_searching(Work work) {
  if (prepare_prover() == Answer::no) return Answer::no;
  if (turns_ > 1 || work < tuning::least_work_for_an_ad_to_bound_first * context_.problem.counted)
    return Answer::unknown;
  const Effort::Allowance allowance(context_.effort, work);
  return prover_->refine_root();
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

// It goes on from its own last schedule, unless the balancer has just found one that lacks less.
void Attempt::search_with_pool(Work work) {
  if (!pool_search_) pool_search_.emplace(context_.problem, context_.effort);
  if (!pool_packing_ || packing_.loss() < pool_packing_->loss()) pool_packing_ = packing_;
  const Effort::Allowance allowance(context_.effort, work);
  // With a budget, turns that may get worse on the way alternate with turns that cannot.
  const bool may_get_worse = question_->budget.weight == 0 || failures_ % 2 == 1;
  pool_search_->run(*pool_packing_, question_->budget, may_get_worse);
  if (question_->budget.weight == 0 && pool_packing_->loss() != packing_.loss())
    pool_leads_ = pool_packing_->loss() < packing_.loss();
  if (pool_packing_->loss() <= packing_.loss() || pool_packing_->loss().within(question_->budget))
    packing_ = *pool_packing_;
  context_.findings.offer(packing_);
}

// It goes on from its own last schedule, as its loss says little about how near it is.
void Attempt::search_by_regret(Work work) {
  const Problem& problem = context_.problem;
  const bool has_budget = question_->budget.weight > 0;
  const Work for_a_choice =
      has_budget ? tuning::work_for_a_choice_before_regrets_with_a_budget : tuning::work_for_a_choice_before_regrets;
  if (!RegretSearch::suits(problem) || work < for_a_choice * count_choices(problem, question_->limit)) return;
  if (!regret_search_) {
    regret_search_.emplace(problem, context_.preference, context_.effort, *question_);
    regret_packing_ = packing_;
  }
  const double share = has_budget ? std::clamp(problem.counted * tuning::regret_share_for_an_ad,
                                               tuning::least_regret_share, tuning::most_regret_share)
                                  : tuning::regret_share_without_a_budget;
  const Effort::Allowance allowance(context_.effort, share_of(work, share));
  regret_search_->run(*regret_packing_, prover_ ? prover_->prices() : std::span<const double>{});
  if (regret_packing_->loss() <= packing_.loss() || regret_packing_->loss().within(question_->budget))
    packing_ = *regret_packing_;
  context_.findings.offer(packing_);
}

Answer Attempt::seek_schedule(Work work) {
  if (is_met()) return Answer::yes;
  // On a small problem local search succeeds soon or never, so the proof gets more and more of the work.
  const Work enough =
      tuning::enough_local_search_for_an_ad.for_ads(context_.problem.counted) * context_.problem.counted;
  if (turns_++ > 0 && work > enough) work = enough + (work - enough) / tuning::further_local_search_divisor;
  if (can_list_choices(context_.problem, question_->limit, work)) {
    const bool has_budget = question_->budget.weight > 0;
    if (has_budget && bound_before_searching(work) == Answer::no) return Answer::no;
    if (has_budget) search_by_regret(work);
    if (!is_met()) balance(pool_leads_ ? work / tuning::trailing_balancer_divisor : work);
    context_.findings.offer(packing_);
    if (!has_budget && !is_met()) search_by_regret(work);
  }
  const double pool_share = pool_leads_                    ? tuning::leading_pool_share
                            : question_->budget.weight > 0 ? tuning::trailing_pool_share_with_a_budget
                                                           : tuning::trailing_pool_share;
  if (!is_met()) search_with_pool(share_of(work, pool_share));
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
  if (!balancer_ || !can_list_choices(context_.problem, question_->limit, work) || context_.effort.stopped())
    return Answer::unknown;
  if (prepare_prover() == Answer::no) return Answer::no;
  const Answer answer = prover_->go_on(work, balancer_->difficulty());
  if (answer == Answer::yes) {
    packing_.reset(prover_->found(), question_->limit);
    context_.findings.offer(packing_);
  }
  return answer;
}

}  // namespace spotplan::search

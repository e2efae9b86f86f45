#include "search/driver.hpp"

#include "finish/chains.hpp"
#include "search/lfj_edd.hpp"
#include "tune.hpp"

namespace spotplan::search {
#define LOG(what, answer, q)                                                                                    \
  if (TUNE(verbose, 0))                                                                                         \
  fprintf(stderr, "%9ld %-10s %d (%ld,%ld) best (%ld,%d,%ld) lb (%ld,%ld) nodes %ld\n", effort_->spent(), what, \
          int(answer), (q).budget.weight, (q).limit == forever ? -1 : (q).limit, findings_->value.loss.weight,  \
          findings_->value.loss.booked, findings_->value.lateness, findings_->least_loss.weight,                \
          findings_->lateness.lateness, effort_->nodes())

Driver::Driver(const Problem& problem, Effort& effort, const Preference& preference, Ms goal, Findings& findings)
    : problem_(&problem),
      effort_(&effort),
      preference_(&preference),
      goal_(goal),
      findings_(&findings),
      flow_(problem, effort),
      at_bound_(problem, effort, flow_, findings) {}

bool Driver::lateness_is_settled() const {
  const Value& value = findings_->value;
  return value.lateness <= goal_ ||
         (value.loss.within(findings_->lateness_budget) && value.lateness <= findings_->lateness.lateness);
}

// Places what is unplaced, and moves as few others as it can.
void Driver::fill_gently(Packing& packing) {
  place_least_flexible_first(packing, preference_->spared());
  if (preference_->is_warm() && packing.loss().weight > 0) place_by_chains(packing, *preference_, *effort_);
}

// Most hours have room for everything at the flow's bound, so that is tried first.
void Driver::start() {
  Packing& packing = at_bound_.packing();
  const Ms step = problem_->lateness_step;
  Ms limit = std::max(findings_->lateness.lateness, goal_);
  if (preference_->is_warm()) {
    packing.reset(preference_->previous(), forever);
    findings_->offer(packing);
  } else {
    packing.set_limit(limit);
    place_least_flexible_first(packing);
    findings_->offer(packing);
  }
  if (findings_->value.loss.weight == 0 && lateness_is_settled()) return;
  effort_->poll();

  flow_budget_ = Loss{};
  if (auto bound = flow_.raise_for_all(limit - ((limit % step) + step) % step, packing.orders())) {
    findings_->lateness = std::move(*bound);
  }
  limit = std::max(findings_->lateness.lateness, goal_);
  if (limit >= forever) {
    rule_out_weight_below(problem_->weight_step);
    limit = preference_->is_warm() ? std::max(findings_->value.lateness, goal_) : forever;
  }
  packing.set_limit(limit);
  fill_gently(packing);
  findings_->offer(packing);
}

void Driver::rule_out_weight_below(Weight weight) {
  if (weight <= findings_->least_loss.weight) return;
  if (findings_->least_loss.weight == 0) {
    findings_->lateness = {};
    findings_->lateness_budget = {forever, problem_->counted};
  }
  findings_->least_loss.weight = weight;
  ++findings_->version;
}

void Driver::lower_loss(Work work) {
  if (!lighter_) {
    lighter_.emplace(*problem_, *effort_, flow_, *findings_);
    lighter_->start_from(findings_->orders, forever);
    const Question any{forever, {findings_->value.loss.weight, problem_->counted}};
    if (findings_->least_loss.weight > 0) rule_out_weight_below(flow_.least_weight(any));
  }
  const auto next_question = [&] {
    const Loss& loss = findings_->value.loss;
    if (findings_->weight_is_proven()) return Question{forever, {loss.weight, loss.booked - 1}};
    return Question{forever, {loss.weight - problem_->weight_step, problem_->counted}};
  };
  while (!findings_->loss_is_proven() && !effort_->stopped()) {
    const Question question = next_question();
    lighter_->ask(question);
    const bool found = lighter_->seek_schedule(work);
    LOG("lighter", found, question);
    if (found || question != next_question()) continue;
    const bool on_weight = !findings_->weight_is_proven();
    const Answer answer = lighter_->seek_proof(work * TUNE(proofshare, 1));
    if (on_weight)
      rule_out_weight_below(answer == Answer::no ? findings_->value.loss.weight
                                                 : std::min(lighter_->least_weight(), findings_->value.loss.weight));
    if (!on_weight && answer == Answer::no) findings_->least_loss.booked = findings_->value.loss.booked;
    LOG("lighter?", answer, question);
    if (answer == Answer::unknown) return;
  }
}

// A bound for one budget holds for every smaller one, so it is kept as the schedule gets lighter.
void Driver::bound_lateness_by_flow() {
  if (findings_->least_loss.weight == 0) return;
  const Loss& loss = findings_->value.loss;
  const Loss budget{loss.weight, findings_->weight_is_proven() ? loss.booked : problem_->counted};
  if (flow_budget_ == budget) return;
  flow_budget_ = findings_->lateness_budget = budget;
  LatenessBound& bound = findings_->lateness;
  if (LatenessBound alone = lateness_alone(*problem_, budget); alone.lateness > bound.lateness)
    bound = std::move(alone);
  if (lateness_is_settled()) return;
  const Ms step = problem_->lateness_step;
  const auto passes = [&](Ms limit) { return flow_.least_weight({limit, budget}) <= budget.weight; };
  Ms low = bound.lateness;
  Ms high = findings_->value.lateness;
  if (passes(low)) return;
  if (!passes(high - step)) low = high - step;
  bound = {least_passing(low, high, step, passes)};
  at_bound_.start_from(findings_->orders, std::max(bound.lateness, goal_));
}

// The ads that rule out one limit mostly rule out some higher ones too.
void Driver::raise_bound_past(Ms refuted, const Attempt& attempt, Work work) {
  const Ms step = problem_->lateness_step;
  const Loss budget = attempt.question().budget;
  const Ms highest = findings_->value.loss.within(budget) ? findings_->value.lateness : loosest_limit(*problem_) + step;
  std::vector<double> prices = attempt.prices();
  const auto passes = [&](Ms limit) {
    if (attempt.core().empty() || effort_->stopped()) return true;
    Prover prover(*problem_, *effort_, {limit, budget}, prices);
    if (prover.try_part(attempt.core(), work) != Answer::no) return true;
    prices = prover.prices();
    return false;
  };
  Ms low = refuted - ((refuted % step) + step) % step;
  Ms leap = std::max(step, problem_->length_unit);
  for (; low + leap < highest && !passes(low + leap); leap *= 4) low += leap;
  findings_->lateness = {least_passing(low, std::min(low + leap, highest), step, passes), attempt.core()};
  ++findings_->version;
  if (findings_->lateness.lateness > loosest_limit(*problem_)) rule_out_weight_below(problem_->weight_step);
}

void Driver::try_least_lateness(Work work) {
  while (!effort_->stopped()) {
    bound_lateness_by_flow();
    const Loss budget = findings_->lateness_budget;
    if (findings_->value.loss.within(budget) && lateness_is_settled()) return;
    const Question question{std::max(findings_->lateness.lateness, goal_), budget};
    at_bound_.ask(question);
    const bool found = at_bound_.seek_schedule(work);
    LOG("at bound", found, question);
    if (found) return;
    const Answer answer = at_bound_.seek_proof(work * TUNE(proofshare, 1));
    if (answer == Answer::no) raise_bound_past(question.limit, at_bound_, work / 2);
    LOG("at bound?", answer, question);
    if (answer != Answer::no || (budget.weight == 0 && findings_->least_loss.weight > 0)) return;
  }
}

// Leaps down from the best schedule: further after a success, less far after a failure.
void Driver::lower_lateness(Work work) {
  if (!earlier_) earlier_.emplace(*problem_, *effort_, flow_, *findings_);
  const Ms step = problem_->lateness_step;
  while (!effort_->stopped()) {
    bound_lateness_by_flow();
    if (lateness_is_settled()) return;
    const Ms best = findings_->value.lateness;
    const Ms gap = best - std::max(findings_->lateness.lateness, goal_);
    leap_ = std::max(step, std::min(leap_, gap / 2) / step * step);
    const Question question{best - leap_, findings_->lateness_budget};
    if (question != earlier_->question()) earlier_->start_from(findings_->orders, question.limit);
    earlier_->ask(question);
    const bool found = earlier_->seek_schedule(leap_ == step ? work : work / 2);
    LOG("earlier", found, question);
    if (findings_->value.lateness < best) {
      if (found) leap_ *= 2;
    } else if (found) {
      return;
    } else if (leap_ > step) {
      leap_ /= 8;
    } else {
      const Answer answer = earlier_->seek_proof(work * TUNE(proofshare, 1));
      if (answer == Answer::no) raise_bound_past(question.limit, *earlier_, work);
      LOG("earlier?", answer, question);
      if (answer != Answer::yes) return;
    }
  }
}

void Driver::run() {
  effort_->count_node();
  start();
  const auto is_done = [&] { return effort_->stopped() || (findings_->loss_is_proven() && lateness_is_settled()); };
  Work work = TUNE(work0, 2000) + TUNE(workn, 100) * problem_->counted;
  for (; !is_done(); work = std::min(work * 2, forever)) {
    if (findings_->least_loss.weight == 0) try_least_lateness(work);
    if (is_done()) return;
    const Loss before = findings_->value.loss;
    if (!findings_->loss_is_proven()) lower_loss(work);
    const bool proven = findings_->loss_is_proven();
    if (!proven && (findings_->value.loss != before || findings_->least_loss.weight == 0)) continue;
    if (proven && findings_->least_loss.weight > 0) try_least_lateness(work);
    lower_lateness(proven ? work : work / 4);
  }
}

}  // namespace spotplan::search

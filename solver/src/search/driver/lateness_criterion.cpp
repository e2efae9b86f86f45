#include "search/driver/lateness_criterion.hpp"

#include <numeric>

#include "model/known_schedule.hpp"
#include "model/tuning.hpp"

namespace spotplan::search {
namespace {

Ms round_down(Ms value, Ms step) { return value - (value % step + step) % step; }

// A spot ends a whole number of length units after its slot's start, or after a release inside the slot. So the least
// lateness from `low` on that any schedule can have is mostly some steps higher. `low` if there is none.
Ms first_possible_lateness(const Problem& problem, Ms low, Effort& effort) {
  BySlot<Ms> steps(problem.slots.size(), problem.length_unit);
  for (const AdId ad : problem.counted_ads()) {
    effort.spend(size_of(problem.options_of(ad)));
    problem.each_option(ad, forever, [&](SlotId slot) {
      const Ms wait = problem.ads[ad].release - problem.slots[slot].start;
      if (wait > 0) steps[slot] = std::gcd(steps[slot], wait);
    });
  }
  Ms first = forever;
  for (const AdId ad : problem.counted_ads()) {
    problem.each_option(ad, forever, [&](SlotId id) {
      const Slot& slot = problem.slots[id];
      const Ms at_start = slot.start - problem.ads[ad].due;
      const Ms lateness = at_start - round_down(at_start - std::max(low, problem.lateness_alone(ad, id)), steps[id]);
      if (problem.ads[ad].due + lateness <= slot.end) first = std::min(first, lateness);
    });
  }
  return first == forever ? low : first;
}

}  // namespace

LatenessCriterion::LatenessCriterion(const Context& context, Ms goal)
    : Criterion(context, context.problem.lateness_step),
      goal_(round_down(goal, context.problem.lateness_step)),
      loosest_(loosest_limit(context.problem)) {}

void LatenessCriterion::set_goal(Ms goal) {
  goal = round_down(goal, context().problem.lateness_step);
  if (goal < goal_) bounded_for_.reset();
  goal_ = goal;
}

std::int64_t LatenessCriterion::best() const {
  const Findings& findings = context().findings;
  if (findings.value.loss.within(findings.lateness_budget)) return findings.value.lateness;
  return findings.least_loss.weight == 0 ? forever : -forever;
}

Question LatenessCriterion::question_at(std::int64_t limit) const {
  return {limit, context().findings.lateness_budget};
}

void LatenessCriterion::raise(LatenessBound bound) {
  Findings& findings = context().findings;
  if (bound.lateness <= findings.lateness.lateness) return;
  assert_impossible(context().problem, {std::min(bound.lateness, forever) - 1, findings.lateness_budget},
                    "a lateness bound excludes the known schedule");
  if (bound.lateness > loosest_) return findings.raise_least_weight(context().problem.weight_step);
  findings.lateness = std::move(bound);
  ++findings.version;
}

// A bound for one budget holds for every smaller one, so it is kept as the schedule gets lighter.
void LatenessCriterion::bound_within(const Loss& budget) {
  raise(lateness_alone(context().problem, budget));
  if (is_closed()) return;
  const Ms step = context().problem.lateness_step;
  const auto passes = [&](Ms limit) { return context().flow.least_weight({limit, budget}) <= budget.weight; };
  const Ms high = best();
  if (context().preference.is_warm() && !passes(high - step)) return raise({high});
  if (passes(least())) return;
  // The ads that lack room at this limit mostly settle it alone, and there may be far fewer of them.
  do {
    const std::vector<AdId> tight = context().flow.tight_ads();
    const auto tight_pass = [&](Ms limit) {
      return context().flow.least_weight({limit, budget}, tight) <= budget.weight;
    };
    raise({least_passing_above(least(), high, step, context().problem.shortest, tight_pass)});
  } while (!is_closed() && !passes(least()));
}

void LatenessCriterion::bound_by_flow(const Sequences& start) {
  Findings& findings = context().findings;
  const Loss& loss = findings.value.loss;
  Loss budget;
  if (findings.least_loss.weight > 0)
    budget = {loss.weight, findings.weight_is_proven() ? loss.booked : context().problem.counted};
  if (bounded_for_ == budget) return;
  bounded_for_ = findings.lateness_budget = budget;
  if (budget.weight > 0) return bound_within(budget);
  if (is_closed()) return;
  if (auto bound = context().flow.raise_for_all(least(), start)) raise(std::move(*bound));
}

void LatenessCriterion::prove_again(const LatenessBound& last) {
  const Problem& problem = context().problem;
  const Ms step = problem.lateness_step;
  const Ms below = round_down(std::min(last.lateness, best()) - 1, step);
  if (last.core.empty() || below < least()) return;
  const auto has_room = [&](Ms limit) { return context().flow.has_room_for(last.core, limit); };
  if (!has_room(below)) return raise({least_passing_above(below, loosest_ + step, step, step, has_room), last.core});
  if (last.prices.empty()) return;
  std::vector<double> prices(problem.counted);
  for (std::size_t k = 0; k < last.core.size(); ++k) prices[last.core[k]] = last.prices[k];
  if (Prover(problem, context().effort, {below}, prices)
          .try_subset(last.core, tuning::work_to_prove_again * size_of(last.core)) == Answer::no) {
    raise({below + step, last.core, last.prices});
  }
}

void LatenessCriterion::raise_to_possible(LatenessBound bound) {
  if (bound.lateness < best() && context().problem.counted <= tuning::most_ads_to_list_latenesses)
    bound.lateness = first_possible_lateness(context().problem, bound.lateness, context().effort);
  raise(std::move(bound));
}

void LatenessCriterion::rule_out(const Question& question, std::vector<AdId> core) {
  raise_to_possible({question.limit + context().problem.lateness_step, std::move(core)});
}

// The ads that rule out one limit mostly rule out some higher ones too.
void LatenessCriterion::learn(const Attempt& attempt, Answer answer, Work work) {
  if (answer != Answer::no) return;
  const Problem& problem = context().problem;
  const Question refuted = *attempt.question();
  const std::vector<AdId> core = attempt.core();
  std::vector<double> prices = attempt.prices();
  const auto passes = [&](Ms limit) {
    if (core.empty() || context().effort.stopped()) return true;
    Prover prover(problem, context().effort, {limit, refuted.budget}, prices);
    if (prover.try_subset(core, work) != Answer::no) return true;
    prices = prover.prices();
    return false;
  };
  const Ms highest = std::min(best(), loosest_ + problem.lateness_step);
  LatenessBound bound{least_passing_above(refuted.limit, highest, problem.lateness_step, problem.shortest / 8, passes),
                      core};
  for (const AdId ad : core) bound.prices.push_back(prices[ad]);
  raise_to_possible(std::move(bound));
}

}  // namespace spotplan::search

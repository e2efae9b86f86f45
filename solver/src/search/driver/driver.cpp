#include "search/driver/driver.hpp"

#include <algorithm>
#include <utility>

#include "model/tuning.hpp"
#include "search/local/greedy.hpp"
#include "search/local/make_room.hpp"

namespace spotplan::search {

Driver::Driver(const Problem& problem, const Preference& preference, Effort& effort, Findings& findings, Ms goal)
    : flow_(problem, effort),
      context_{problem, preference, effort, flow_, findings},
      weight_(context_),
      booked_(context_),
      lateness_(context_, goal),
      descent_(context_, lateness_),
      patterns_weight_(context_, weight_),
      patterns_lateness_(context_, lateness_),
      learning_weight_(context_, weight_),
      learning_booked_(context_, booked_),
      learning_lateness_(context_, lateness_),
      work_(tuning::first_round.for_ads(problem.counted)) {}

void Driver::start(Packing& packing, const LatenessBound& last_bound) {
  const bool is_warm = context_.preference.is_warm();
  if (is_warm) {
    packing.reset(context_.preference.previous(), forever);
    place_on_time_at_ends(packing, context_.preference);
  } else {
    packing.set_limit(lateness_.least());
    place_least_flexible_first(packing);
    make_room_for_unplaced(packing);
  }
  context_.findings.offer(packing);
  context_.effort.poll();
  if (context_.effort.stopped()) return;
  // After a small change the old bound mostly holds and a short chain meets it, with no need for the flow.
  if (is_warm) {
    lateness_.prove_again(last_bound);
    if (lateness_.least() >= context_.findings.value.lateness) lateness_.try_greedily_at_bound();
  }
  // Before any split, as a bound that one part raises spares the others the search for their own.
  bound_by_flow();
}

void Driver::bound_by_flow() {
  if (!context_.effort.stopped()) lateness_.bound_by_flow(context_.findings.sequences);
}

bool Driver::is_done() {
  if (context_.effort.stopped()) return true;
  if (!context_.findings.loss_is_proven()) return false;
  bound_by_flow();
  return lateness_.is_closed();
}

void Driver::run_round() {
  context_.findings.least_loss.weight == 0 ? search_without_loss() : search_with_loss();
  search_by_learning();
  work_ = std::min<Work>(2 * work_, forever);
  ++round_;
}

// Setting it up costs more than most problems do in all, so it joins once a few rounds have failed.
void Driver::search_by_patterns() {
  const Problem& problem = context_.problem;
  const bool has_budget = context_.findings.least_loss.weight > 0;
  const bool joins_early = !has_budget && problem.counted > tuning::most_ads_for_late_patterns;
  if (problem.has_rules || round_ < (joins_early ? 1 : tuning::rounds_before_patterns) || is_done()) return;
  if (!can_list_choices(problem, lateness_.least(), work_)) return;
  const int share = std::clamp(has_budget ? 0 : problem.counted / tuning::ads_for_a_share_of_patterns,
                               tuning::least_share_of_patterns, tuning::most_share_of_patterns);
  (has_budget && !context_.findings.weight_is_proven() ? patterns_weight_ : patterns_lateness_).work_on(share * work_);
}

// The smaller the problem, the sooner it joins and the more of the work it gets.
void Driver::search_by_learning() {
  const Problem& problem = context_.problem;
  if (!problem.has_rules || is_done()) return;
  std::int64_t choices = 0;
  for (const AdId ad : problem.counted_ads()) choices += std::ssize(problem.options_of(ad));
  const double relative_size = std::max(1.0, static_cast<double>(problem.counted) / tuning::ads_that_learning_suits);
  const double handicap = relative_size * relative_size;
  if (choices > tuning::most_choices_for_learning ||
      work_ < share_of(tuning::work_for_a_choice_before_learning * choices, handicap))
    return;
  const Findings& findings = context_.findings;
  const Effort::Allowance allowance(context_.effort,
                                    share_of(work_, std::max(1.0, tuning::share_of_learning / handicap)));
  learning_weight_.work();
  if (findings.weight_is_proven() && !is_done()) learning_booked_.work();
  if (findings.loss_is_proven() && !is_done()) learning_lateness_.work();
}

void Driver::search_without_loss() {
  const Findings& findings = context_.findings;
  if (round_ > 0) bound_weight_by_relaxation();
  if (findings.least_loss.weight > 0) return search_with_loss();
  search_by_patterns();
  if (findings.least_loss.weight > 0) return;
  lateness_.work_from_below(std::max(work_, tuning::first_try.for_ads(context_.problem.counted)), work_);
  if (findings.least_loss.weight > 0 || round_ < tuning::rounds_at_the_bound_alone) return;
  lateness_.relax_from_below(work_ / 2, context_.problem.shortest / 16);
  if (round_ < tuning::rounds_before_leaps_from_above) return;
  if (!findings.weight_is_proven()) {
    weight_.work_from_below(work_);
    weight_.work_from_above(work_ / 4);
  }
  if (findings.value.loss.weight == 0) lateness_.work_from_above(work_);
}

// A question at the bound raises it by only one step. The relaxation for the best schedule's own loss gives its full
// bound at once, and a better one each round.
void Driver::bound_weight_by_relaxation() {
  Findings& findings = context_.findings;
  const Problem& problem = context_.problem;
  if (findings.weight_is_proven() || !problem.has_rules || !can_list_choices(problem, forever, work_)) return;
  if (relaxation_is_final_) return;
  if (!relaxation_)
    relaxation_.emplace(problem, context_.effort, Question{forever, {findings.value.loss.weight, problem.counted}},
                        flow_.prices());
  const Effort::Allowance allowance(context_.effort,
                                    std::max<Work>(work_, tuning::least_relaxation_work_for_an_ad * problem.counted));
  relaxation_->refine_root();
  relaxation_is_final_ = !context_.effort.used_up();
  findings.raise_least_weight(std::min(relaxation_->least_weight(), findings.value.loss.weight));
}

void Driver::search_with_loss() {
  Findings& findings = context_.findings;
  if (!std::exchange(weight_is_bounded_, true) && !findings.weight_is_proven()) {
    findings.raise_least_weight(flow_.least_weight({forever, {findings.value.loss.weight, context_.problem.counted}}));
  }
  const Loss before = findings.value.loss;
  bound_weight_by_relaxation();
  weight_.work_from_below(work_);
  weight_.work_from_above(work_);
  if (findings.weight_is_proven()) {
    booked_.work_from_below(work_);
    booked_.work_from_above(work_);
  }
  if (!findings.weight_is_proven()) search_by_patterns();
  const bool proven = findings.loss_is_proven();
  if (!proven && findings.value.loss != before) return;
  lateness_.bound_by_flow(findings.sequences);
  if (proven) lateness_.work_from_below(work_);
  if (round_ >= tuning::rounds_before_descent) descent_.work_on(work_ / 2);
  if (proven) search_by_patterns();
  lateness_.work_from_above(proven ? work_ / 2 : work_ / 4);
}

}  // namespace spotplan::search

#include "search/driver/driver.hpp"

#include "model/tuning.hpp"
#include "search/driver/lateness_criterion.hpp"
#include "search/driver/loss_criteria.hpp"
#include "search/local/greedy.hpp"

namespace spotplan::search {
namespace {

class Driver {
 public:
  Driver(const Context& context, Ms goal)
      : context_(context), weight_(context), booked_(context), lateness_(context, goal) {}

  void run(Packing& first, const LatenessBound& last_bound) {
    start(first, last_bound);
    // Rounds of growing effort, so that no hard question holds up an easy one.
    Work work = tuning::first_round.for_ads(context_.problem.counted);
    for (; !is_done(); work = std::min<Work>(2 * work, forever)) {
      if (context_.findings.least_loss.weight == 0) {
        search_without_loss(work);
      } else {
        search_with_loss(work);
      }
      ++round_;
    }
  }

 private:
  [[nodiscard]] bool is_done() {
    if (context_.effort.stopped()) return true;
    if (!context_.findings.loss_is_proven()) return false;
    lateness_.bound_by_flow(context_.findings.sequences);
    return lateness_.is_closed();
  }

  void start(Packing& packing, const LatenessBound& last_bound) {
    if (context_.preference.is_warm()) {
      packing.reset(context_.preference.previous(), forever);
      place_on_time_at_ends(packing, context_.preference);
    } else {
      packing.set_limit(lateness_.least());
      place_least_flexible_first(packing);
    }
    context_.findings.offer(packing);
    context_.effort.poll();
    // After a small change the old bound mostly holds and a short chain meets it, with no need for the flow.
    if (context_.preference.is_warm()) {
      lateness_.prove_again(last_bound);
      if (lateness_.least() >= context_.findings.value.lateness) lateness_.try_greedily_at_bound();
    }
    lateness_.bound_by_flow(packing.sequences());
  }

  void search_without_loss(Work work) {
    const Findings& findings = context_.findings;
    lateness_.work_from_below(std::max(work, tuning::first_try.for_ads(context_.problem.counted)), work);
    if (findings.least_loss.weight > 0 || round_ < tuning::rounds_at_the_bound_alone) return;
    if (!findings.weight_is_proven()) {
      weight_.work_from_below(work);
      weight_.work_from_above(work / 4);
    }
    if (findings.value.loss.weight == 0) lateness_.work_from_above(work / 2);
  }

  void search_with_loss(Work work) {
    Findings& findings = context_.findings;
    if (!std::exchange(weight_is_bounded_, true) && !findings.weight_is_proven()) {
      findings.raise_least_weight(
          context_.flow.least_weight({forever, {findings.value.loss.weight, context_.problem.counted}}));
    }
    const Loss before = findings.value.loss;
    weight_.work_from_below(work);
    weight_.work_from_above(work);
    if (findings.weight_is_proven()) {
      booked_.work_from_below(work);
      booked_.work_from_above(work);
    }
    const bool proven = findings.loss_is_proven();
    if (!proven && findings.value.loss != before) return;
    lateness_.bound_by_flow(findings.sequences);
    if (proven) lateness_.work_from_below(work);
    lateness_.work_from_above(proven ? work / 2 : work / 4);
  }

  Context context_;
  WeightCriterion weight_;
  BookedCriterion booked_;
  LatenessCriterion lateness_;
  bool weight_is_bounded_ = false;
  int round_ = 0;
};

}  // namespace

void search_for_best(Packing& first, const Preference& preference, const Guidance& guidance, Effort& effort,
                     Findings& findings) {
  const Problem& problem = first.problem();
  effort.count_node();
  if (problem.counted == 0) return;
  FlowBound flow(problem, effort);
  Driver({problem, preference, effort, flow, findings}, guidance.goal).run(first, guidance.last_bound);
}

}  // namespace spotplan::search

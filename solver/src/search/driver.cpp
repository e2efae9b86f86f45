#include "search/driver.hpp"

#include "search/lateness_gap.hpp"
#include "search/lfj_edd.hpp"
#include "search/loss_gaps.hpp"

namespace spotplan::search {
namespace {

struct Ration {
  Work fixed = 0;
  Work for_each = 0;
  [[nodiscard]] Work for_ads(int count) const { return fixed + for_each * count; }
};

constexpr Ration first_round{2000, 20};
// Most hours have a schedule at the flow bound, so at first nearly all work goes into finding that one.
constexpr Ration first_try{4000, 200};
constexpr int rounds_from_below = 4;

class Driver {
 public:
  Driver(const Context& context, Ms goal)
      : context_(context), weight_(context), booked_(context), lateness_(context, goal) {}

  void run(Packing& first, const LatenessBound& last_bound) {
    start(first, last_bound);
    // Rounds of growing effort, so that no hard question holds up an easy one.
    Work work = first_round.for_ads(context_.problem.counted);
    for (; !is_done(); work = std::min<Work>(2 * work, forever)) {
      if (context_.findings.least_loss.weight == 0) {
        hope_that_all_fit(work);
      } else {
        leave_out_least(work);
      }
      ++round_;
    }
  }

 private:
  [[nodiscard]] bool is_done() {
    if (context_.effort.stopped()) return true;
    if (!context_.findings.loss_is_proven()) return false;
    lateness_.bound_by_flow(context_.findings.orders);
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
      if (lateness_.least() >= context_.findings.value.lateness) lateness_.glance_from_below();
    }
    lateness_.bound_by_flow(packing.orders());
  }

  void hope_that_all_fit(Work work) {
    const Findings& findings = context_.findings;
    lateness_.work_from_below(std::max(work, first_try.for_ads(context_.problem.counted)), work);
    if (findings.least_loss.weight > 0 || round_ < rounds_from_below) return;
    if (!findings.weight_is_proven()) {
      weight_.work_from_below(work);
      weight_.work_from_above(work / 4);
    }
    if (findings.value.loss.weight == 0) lateness_.work_from_above(work / 2);
  }

  void leave_out_least(Work work) {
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
    lateness_.bound_by_flow(findings.orders);
    if (proven) lateness_.work_from_below(work);
    lateness_.work_from_above(proven ? work / 2 : work / 4);
  }

  Context context_;
  WeightGap weight_;
  BookedGap booked_;
  LatenessGap lateness_;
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

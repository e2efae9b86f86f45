#include "bounds/flow_bound.hpp"

#include <cmath>
#include <tuple>

namespace spotplan::search {
namespace {

double density(const Ad& ad) { return static_cast<double>(ad.weight) / static_cast<double>(ad.length); }

}  // namespace

Ms loosest_limit(const Problem& problem) {
  Moment last_end = long_ago;
  Moment first_due = never;
  for (const Slot& slot : problem.slots) last_end = std::max(last_end, slot.end);
  for (const Ad& ad : problem.ads) first_due = std::min(first_due, ad.due);
  return ((last_end - first_due) / problem.lateness_step + 1) * problem.lateness_step;
}

// Hall's condition for one set of ads: each stretch, slot and airtime limit gives them no more than its own length,
// and no more than is claimed within it.
bool FlowBound::has_room_for(const std::vector<AdId>& ads, Ms limit) {
  claims_.clear();
  whole_claims_.resize(problem_->slots.size());
  for (const AdId ad : ads) {
    if (effort_->stopped()) break;
    effort_->spend(size_of(problem_->options_of(ad)) / 16);
    const Ms length = problem_->ads[ad].length;
    problem_->each_option(ad, limit, [&](SlotId slot) {
      const Stretch stretch(*problem_, ad, slot, limit);
      const bool whole = stretch.side == Stretch::Side::whole;
      if (!whole || whole_claims_[slot] == 0)
        claims_.push_back({problem_->slots[slot].tightest_limit, slot, stretch, length});
      if (whole) whole_claims_[slot] += length;
    });
  }
  effort_->spend(Work{4} * (size_of(ads) + size_of(claims_)));
  std::ranges::sort(claims_, {},
                    [](const Claim& c) { return std::tie(c.airtime_limit, c.slot, c.stretch.side, c.stretch.length); });

  Ms total = 0;
  for (auto claim = claims_.begin(); claim != claims_.end();) {
    const int airtime_limit = claim->airtime_limit;
    Ms under_limit = 0;
    while (claim != claims_.end() && claim->airtime_limit == airtime_limit) {
      const SlotId slot = claim->slot;
      Ms front = 0;
      Ms back = 0;
      for (; claim != claims_.end() && claim->slot == slot; ++claim) {
        if (claim->stretch.side == Stretch::Side::whole) continue;
        Ms& side = claim->stretch.side == Stretch::Side::front ? front : back;
        side = std::min(side + claim->length, claim->stretch.length);
      }
      under_limit += std::min(problem_->slots[slot].capacity, front + back + std::exchange(whole_claims_[slot], 0));
    }
    total += airtime_limit == none
                 ? under_limit
                 : std::min(under_limit, problem_->whole_units(problem_->airtime_limits[airtime_limit].room));
  }
  return effort_->stopped() || total >= problem_->length_of(ads);
}

// Newton's method on the limit: each cut that stops the flow is a set of ads without room, and the limit jumps to
// where that set has room. Only the cut is searched, and the flow is kept.
std::optional<LatenessBound> FlowBound::raise_for_all(Ms from, const Sequences& start) {
  std::optional<LatenessBound> bound;
  const Ms step = problem_->lateness_step;
  Ms limit = from;
  flow_.clear(limit);
  for (const SlotId slot : start.ids()) flow_.adopt(slot, start[slot]);
  for (const AdId ad : problem_->counted_ads()) {
    for (flow_.route(ad); flow_.unrouted(ad) > 0; flow_.route(ad)) {
      if (effort_->stopped()) return bound;
      bound = {forever, flow_.cut()};
      const auto passes = [&](Ms tried) { return has_room_for(bound->core, tried); };
      if (!passes(forever)) return bound;
      bound->lateness = limit = least_passing_above(limit, forever, step, problem_->shortest, passes);
      flow_.raise_limit(limit);
    }
  }
  return bound;
}

// The amounts that can be routed together form a polymatroid, so taking the ads by weight per second, each as far
// as it goes, leaves out the least weight that any split schedule can.
Weight FlowBound::least_weight(const Question& question) {
  if (by_density_.empty()) {
    by_density_ = problem_->counted_ads().listed();
    std::ranges::stable_sort(by_density_, std::greater{}, [&](AdId ad) { return density(problem_->ads[ad]); });
  }
  return least_weight(question, by_density_);
}

std::vector<AdId> FlowBound::tight_ads() const {
  std::vector<AdId> ads;
  std::ranges::copy_if(by_density_, std::back_inserter(ads), [&](AdId ad) { return prices_[ad] > 0; });
  return ads;
}

Weight FlowBound::least_weight(const Question& question, std::span<const AdId> ads) {
  const Weight impossible = question.budget.weight + problem_->weight_step;
  prices_.assign(problem_->counted, 0);
  flow_.clear(question.limit);
  double lost = 0;
  for (const bool optional : {false, true}) {
    for (const AdId index : ads) {
      const Ad& ad = problem_->ads[index];
      if (question.may_drop(ad) != optional) continue;
      flow_.route(index);
      if (effort_->stopped()) return 0;
      if (flow_.unrouted(index) == 0) continue;
      lost += density(ad) * static_cast<double>(flow_.unrouted(index));
      for (const AdId stuck : flow_.cut()) {
        prices_[stuck] = density(ad) * static_cast<double>(problem_->ads[stuck].length);
      }
      prices_[index] = static_cast<double>(ad.weight);
      if (!optional) return impossible;
    }
  }
  constexpr double rounding = 1e-9;
  const double steps = lost / static_cast<double>(problem_->weight_step);
  return std::min(impossible, static_cast<Weight>(std::ceil(steps * (1 - rounding))) * problem_->weight_step);
}

}  // namespace spotplan::search

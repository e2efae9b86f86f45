#include "bounds/flow_bound.hpp"

#include <cmath>
#include <tuple>

namespace spotplan::search {
namespace {

auto slots_and_window(const Ad& ad) {
  return std::tuple(ad.first_option, ad.end_option, ad.release, ad.due, ad.expires);
}

double density(const Ad& ad) { return static_cast<double>(ad.weight) / static_cast<double>(ad.length); }

}  // namespace

Ms loosest_limit(const Problem& problem) {
  Moment last_end = long_ago;
  Moment first_due = never;
  for (const Slot& slot : problem.slots) last_end = std::max(last_end, slot.end);
  for (const Ad& ad : problem.ads) first_due = std::min(first_due, ad.due);
  return ((last_end - first_due) / problem.lateness_step + 1) * problem.lateness_step;
}

// Ads that are alike in slots, window and length ask as one. That pays only where their lists are long.
const std::vector<std::pair<AdId, Ms>>& FlowBound::demands_of(const std::vector<AdId>& ads) {
  demands_.clear();
  for (const AdId ad : ads) demands_.emplace_back(ad, problem_->ads[ad].length);
  if (size_of(ads) <= tuning::longest_list_walked_by_the_flow && !problem_->hooks.as_if_large) return demands_;
  const auto terms = [&](const std::pair<AdId, Ms>& demand) {
    return std::pair(slots_and_window(problem_->ads[demand.first]), problem_->ads[demand.first].length);
  };
  const auto first = std::partition(demands_.begin(), demands_.end(),
                                    [&](const auto& demand) { return !has_long_list(*problem_, demand.first); });
  std::ranges::sort(first, demands_.end(), {}, terms);
  effort_->spend(Work{8} * (demands_.end() - first));
  auto kept = first;
  for (auto demand = first; demand != demands_.end(); ++demand) {
    if (kept != first && terms(*(kept - 1)) == terms(*demand)) {
      (kept - 1)->second += demand->second;
    } else {
      *kept++ = *demand;
    }
  }
  demands_.erase(kept, demands_.end());
  return demands_;
}

// Ads like a stuck one that are still to be routed would each stop the flow again, so they join its cut at once.
void FlowBound::add_ads_like(AdId stuck, std::vector<AdId>& cut) const {
  for (const AdId later : IdRange<AdId>{stuck + 1, problem_->counted}) {
    const Ad& ad = problem_->ads[later];
    if (ad.release != problem_->ads[stuck].release) return;
    if (slots_and_window(ad) == slots_and_window(problem_->ads[stuck]) && flow_.unrouted(later) == ad.length)
      cut.push_back(later);
  }
}

// Hall's condition for one set of ads: each stretch, slot and airtime limit gives them no more than its own length,
// and no more than is claimed within it.
bool FlowBound::has_room_for(const std::vector<AdId>& ads, Ms limit) {
  if (effort_->stopped()) return true;
  claims_.clear();
  whole_claims_.resize(problem_->slots.size());
  for (const auto& demand : demands_of(ads)) {
    if (effort_->stopped()) break;
    const AdId ad = demand.first;
    const Ms length = demand.second;
    effort_->spend(size_of(problem_->options_of(ad)) / 16);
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
      add_ads_like(ad, bound->core);
      if (bound->core.size() > flow_.cut().size() && passes(limit)) bound->core = flow_.cut();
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

#include "search/local/regret_search.hpp"

#include <algorithm>
#include <utility>

#include "model/conflicts.hpp"
#include "model/tuning.hpp"

namespace spotplan::search {

RegretSearch::RegretSearch(const Problem& problem, const Preference& preference, Effort& effort,
                           const Question& question)
    : problem_(&problem),
      preference_(&preference),
      effort_(&effort),
      question_(question),
      subset_(problem, effort, tuning::most_subset_cells),
      candidates_(problem.slots.size()),
      best_earnings_(problem.slots.size()),
      regrets_(problem.slots.size()),
      slot_penalties_(problem.slots.size(), 1),
      ad_penalties_(problem.counted, tuning::first_penalty_of_an_ad) {
  for (const AdId ad : problem.counted_ads()) {
    effort.spend(size_of(problem.options_within(ad, question.limit)) / 4);
    if (effort.stopped()) return;
    problem.each_option(ad, question.limit, [&](SlotId slot) { candidates_[slot].push_back(ad); });
  }
}

bool RegretSearch::suits(const Problem& problem) {
  return !problem.has_far_conflicts && !problem.has_links && problem.airtime_limits.empty() &&
         problem.count_rooms.empty();
}

double RegretSearch::earnings_of(std::span<const AdId> ads) const {
  double earnings = 0;
  for (const AdId ad : ads) earnings += prices_[ad];
  return earnings;
}

// If all must be placed, an ad's price is its length, and a slot's regret the time that it need not leave free.
void RegretSearch::set_prices(std::span<const double> prices) {
  prices_.clear();
  double total = 0;
  for (const AdId id : problem_->counted_ads()) {
    const Ad& ad = problem_->ads[id];
    total += prices_.emplace_back(question_.budget.weight == 0
                                      ? static_cast<double>(ad.length)
                                      : std::clamp(prices[id], 0.0, static_cast<double>(ad.weight)));
  }
  double slack = static_cast<double>(question_.budget.weight) - total;
  for (const SlotId slot : problem_->slots.ids()) {
    if (effort_->stopped()) return;
    subset_.start(slot, question_.limit, problem_->slots[slot].capacity);
    // Of very many, a sample has about as good a set, and keeps the table small.
    const std::vector<AdId>& ads = candidates_[slot];
    for (int k = 0; k < size_of(ads); k += 1 + size_of(ads) / tuning::most_ads_for_the_best_earnings)
      subset_.offer(ads[k], static_cast<float>(prices_[ads[k]]));
    subset_.solve();
    subset_.list(offered_);
    slack += best_earnings_[slot] = earnings_of(offered_);
  }
  const double share = tuning::tolerated_shares_of_slack.at(runs_++ % tuning::tolerated_shares_of_slack.size());
  tolerance_ = std::max(share * slack, tuning::least_tolerance * std::max(1.0, total) / problem_->counted);
}

double RegretSearch::cost_of_leaving_out(AdId id) const {
  const Ad& ad = problem_->ads[id];
  return question_.may_drop(ad) ? cost_of(static_cast<double>(ad.weight) - prices_[id]) : 1;
}

// A guess at what points 3 and 4 hold against the ad being there, or left out.
double RegretSearch::secondary_cost(AdId ad, SlotId slot) const {
  const bool is_late = slot != none && problem_->lateness_alone(ad, slot) + problem_->ads[ad].length > 0;
  return tuning::regret_cost_of_a_move * preference_->moves(ad, slot) +
         (is_late ? tuning::regret_cost_of_being_late : 0);
}

void RegretSearch::list(int regret) {
  if (std::exchange(is_listed_[regret], 1) == 0) listed_.push_back(regret);
}

void RegretSearch::note(SlotId slot) {
  regrets_[slot] = std::max(0.0, best_earnings_[slot] - earnings_of(packing_->sequence(slot)));
  if (regrets_[slot] > 0) list(slot);
}

void RegretSearch::note(AdId ad) {
  if (packing_->home(ad) == none) list(size_of(problem_->slots) + ad);
}

void RegretSearch::run(Packing& packing, std::span<const double> prices) {
  packing_ = &packing;
  set_prices(prices);
  listed_.clear();
  is_listed_.assign(problem_->slots.size() + problem_->counted, 0);
  for (const SlotId slot : problem_->slots.ids()) note(slot);
  for (const AdId ad : problem_->counted_ads()) note(ad);
  while (!packing.loss().within(question_.budget) && !listed_.empty() && !effort_->used_up()) step();
}

void RegretSearch::step() {
  effort_->spend(1);
  std::swap(listed_[random_.below(size_of(listed_))], listed_.back());
  const int drawn = listed_.back();
  const bool is_slot = drawn < size_of(problem_->slots);
  const SlotId slot{drawn};
  const AdId ad{drawn - size_of(problem_->slots)};
  const double cost = is_slot ? cost_of(regrets_[slot]) : packing_->home(ad) == none ? cost_of_leaving_out(ad) : 0;
  if (cost < tuning::least_cost_of_a_regret) {
    is_listed_[drawn] = 0;
    return listed_.pop_back();
  }
  if (random_.fraction() >= cost) return;
  best_.slot = none;
  if (is_slot) {
    consider_refill(slot, none);
    slot_penalties_[slot] += tuning::penalty_rise_of_a_slot;
  } else {
    consider_placing(ad);
    ad_penalties_[ad] += tuning::penalty_rise_of_an_ad;
  }
  if (best_.slot != none) apply(best_);
}

// Of many slots it tries a few neighbours.
void RegretSearch::consider_placing(AdId ad) {
  std::span<const int> options = problem_->options_within(ad, question_.limit);
  if (const int too_many = size_of(options) - tuning::slots_tried_for_a_regret; too_many > 0)
    options = options.subspan(random_.below(too_many + 1), tuning::slots_tried_for_a_regret);
  problem_->any_option_among(options, ad, question_.limit, [&](SlotId slot) {
    consider_refill(slot, ad);
    return false;
  });
}

// The slot's own regret counts in proportion, as a knapsack needs, and so it is nearly always removed.
double RegretSearch::value_in(SlotId slot, AdId ad) {
  const SlotId home = packing_->home(ad);
  const double value = tuning::share_of_own_regret * slot_penalties_[slot] * prices_[ad] / tolerance_ +
                       tuning::regret_noise * (random_.fraction() - 0.5) - secondary_cost(ad, slot) +
                       secondary_cost(ad, home == slot ? SlotId{} : home);
  if (home == none || home == slot) return value + ad_penalties_[ad] * cost_of_leaving_out(ad);
  return value - tuning::regret_noise / 2 -
         slot_penalties_[home] * (cost_of(regrets_[home] + prices_[ad]) - cost_of(regrets_[home]));
}

// Of two that conflict, the first to be offered has the chance.
void RegretSearch::offer(SlotId slot, AdId ad) {
  const double value = value_in(slot, ad);
  if (packing_->home(ad) == slot) tried_.gain -= value;
  const auto conflicts = [&](AdId other) { return conflict(*problem_, ad, other); };
  if (value <= 0 || (problem_->has_conflicts && std::ranges::any_of(offered_, conflicts))) return;
  offered_.push_back(ad);
  subset_.offer(ad, static_cast<float>(value));
}

void RegretSearch::consider_refill(SlotId slot, AdId required) {
  if (size_of(packing_->sequence(slot)) > tuning::longest_quick_sequence) return;
  subset_.start(slot, question_.limit, problem_->slots[slot].capacity);
  offered_.clear();
  // This takes back what the proportion overrates.
  tried_.gain =
      tuning::share_of_own_regret * slot_penalties_[slot] * (cost_of(regrets_[slot]) - regrets_[slot] / tolerance_);
  if (required != none) {
    offered_.push_back(required);
    subset_.require(required);
    tried_.gain += value_in(slot, required);
  }
  for (const AdId ad : packing_->sequence(slot)) offer(slot, ad);
  const std::vector<AdId>& candidates = candidates_[slot];
  const int looks = std::min(size_of(candidates), tuning::ads_looked_at_for_a_regret);
  for (int k = 0, index = random_.below(size_of(candidates)); k < looks; ++k, ++index) {
    const AdId ad = candidates[index < size_of(candidates) ? index : index - size_of(candidates)];
    if (ad != required && packing_->home(ad) != slot) offer(slot, ad);
  }
  effort_->spend(looks);
  const std::optional<float> value = subset_.solve();
  if (!value) return;
  tried_.gain += *value;
  tried_.slot = slot;
  const auto is_best = [&] { return best_.slot == none || tried_.gain > best_.gain; };
  if (!is_best()) return;
  subset_.list(tried_.ads);
  // For the constraints that the knapsack does not know.
  while (!packing_->sequencer().arrange(slot, tried_.ads, question_.limit)) {
    const auto last = std::find_if(tried_.ads.rbegin(), tried_.ads.rend(), [&](AdId ad) { return ad != required; });
    if (last == tried_.ads.rend()) return;
    tried_.ads.erase(std::prev(last.base()));
    tried_.gain -= slot_penalties_[slot];
  }
  if (is_best()) std::swap(best_, tried_);
}

void RegretSearch::apply(const Refill& refill) {
  slots_.assign(1, refill.slot);
  for (const AdId ad : refill.ads) {
    const SlotId home = packing_->home(ad);
    if (home != none && std::ranges::find(slots_, home) == slots_.end()) slots_.push_back(home);
  }
  sets_.resize(std::max(sets_.size(), slots_.size()));
  sets_.front() = refill.ads;
  for (int k = 1; k < size_of(slots_); ++k) {
    sets_[k] = packing_->sequence(slots_[k]);
    std::erase_if(sets_[k], [&](AdId ad) { return std::ranges::count(refill.ads, ad) > 0; });
    if (!packing_->sequencer().arrange(slots_[k], sets_[k], question_.limit)) return;
  }
  before_ = packing_->sequence(refill.slot);
  for (int k = size_of(slots_) - 1; k >= 0; --k) {
    packing_->put(slots_[k], sets_[k]);
    note(slots_[k]);
  }
  for (const AdId ad : before_) note(ad);
  effort_->spend(Work{10} * size_of(slots_));
}

}  // namespace spotplan::search

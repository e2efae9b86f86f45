#include "search/local/pool_search.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "model/tuning.hpp"

namespace spotplan::search {

PoolSearch::PoolSearch(const Problem& problem, Effort& effort)
    : problem_(&problem),
      effort_(&effort),
      subset_(problem, effort, tuning::most_subset_cells),
      fullest_(problem, effort),
      rises_(problem.counted) {
  for (const Ad& ad : problem.ads) longest_ = std::max(longest_, static_cast<float>(ad.length));
}

float PoolSearch::value_of(AdId id) const {
  const Ad& ad = problem_->ads[id];
  if (!has_budget_)
    return static_cast<float>(ad.length) *
           (1 + rises_[id] + tuning::premium_for_length * static_cast<float>(ad.length) / longest_);
  if (may_get_worse_) return static_cast<float>(ad.weight) * (1 + rises_[id]);
  const float tie_break = (rises_[id] / (1 + rises_[id]) + static_cast<float>(ad.booked)) * tuning::tie_break_share;
  return static_cast<float>(ad.weight) + tie_break * static_cast<float>(problem_->weight_step);
}

void PoolSearch::add_to_pool(AdId ad) {
  if (packing_->home(ad) == none && problem_->leads_its_unit(ad) && std::exchange(is_in_pool_[ad], 1) == 0)
    pool_.push_back(ad);
}

void PoolSearch::note_free_time(SlotId slot) {
  // An empty one is mostly too late for all, and an ad that may use it finds it by itself.
  if (packing_->free_time(slot) == 0 || packing_->sequence(slot).empty()) return;
  if (std::exchange(is_listed_as_free_[slot], 1) == 0) with_free_time_.push_back(slot);
}

// Where nearly all slots are full, a draw among the ad's options would seldom hit one that is not.
SlotId PoolSearch::random_option_with_free_time(AdId ad) {
  if (with_free_time_.empty()) return random_option(ad);
  std::swap(with_free_time_[random_.below(size_of(with_free_time_))], with_free_time_.back());
  const SlotId slot = with_free_time_.back();
  if (packing_->free_time(slot) == 0) {
    is_listed_as_free_[slot] = 0;
    with_free_time_.pop_back();
  } else if (problem_->allows(ad, slot, packing_->limit())) {
    return slot;
  }
  return random_option(ad);
}

void PoolSearch::start(Packing& packing, bool has_budget, std::span<const AdId> kept_out) {
  packing_ = &packing;
  if (std::exchange(has_budget_, has_budget) != has_budget) std::ranges::fill(rises_, 0);
  pool_.clear();
  is_in_pool_.assign(problem_->counted, 0);
  for (const AdId ad : kept_out) is_in_pool_[ad] = 1;
  for (const AdId ad : packing.unplaced()) add_to_pool(ad);
  with_free_time_.clear();
  is_listed_as_free_.assign(problem_->slots.size(), 0);
  for (const SlotId slot : problem_->slots.ids()) note_free_time(slot);
}

void PoolSearch::run(Packing& packing, const Loss& budget, bool may_get_worse) {
  may_get_worse_ = may_get_worse;
  start(packing, budget.weight > 0, {});
  while (!packing.loss().within(budget) && !effort_->used_up()) step();
}

void PoolSearch::run_keeping_out(Packing& packing, const Loss& budget, std::vector<AdId>& kept_out) {
  start(packing, false, kept_out);
  while (!packing.loss().within(budget) && !effort_->used_up()) {
    if (random_.fraction() < tuning::chance_of_keeping_out_another) try_keeping_out_another(kept_out);
    step();
  }
}

void PoolSearch::try_keeping_out_another(std::vector<AdId>& kept_out) {
  AdId& leaving = pool_[random_.below(size_of(pool_))];
  if (packing_->home(leaving) != none || !problem_->on(leaving).linked.empty()) return;
  const Ad& own = problem_->ads[leaving];
  // Under conflicts, who stays out can matter more than how long the others are.
  const bool may_be_longer = problem_->has_conflicts && random_.fraction() < tuning::chance_of_a_longer_ad;
  const int first = random_.below(size_of(kept_out));
  for (int k = 0; k < std::min(size_of(kept_out), tuning::pool_ads_looked_at); ++k) {
    AdId& entering = kept_out[(first + k) % size_of(kept_out)];
    const Ad& other = problem_->ads[entering];
    if (!Loss{}.with(own).within(Loss{}.with(other)) || !problem_->on(entering).linked.empty()) continue;
    if (may_be_longer || other.length <= own.length) return std::swap(leaving, entering);
  }
}

// `none` if the one that is drawn cannot take it.
SlotId PoolSearch::random_option(AdId id) {
  const Ad& ad = problem_->ads[id];
  const auto options = problem_->options_within(id, packing_->limit());
  if (options.empty()) return none;
  const SlotId slot{options[random_.below(size_of(options))]};
  return Problem::fits_alone(ad, problem_->slots[slot], packing_->limit()) ? slot : SlotId{};
}

// All if they are few. Otherwise a sample, and those with most free time among some more.
void PoolSearch::list_options(AdId ad) {
  options_.clear();
  const bool has_many = problem_->any_option(ad, packing_->limit(), [&](SlotId slot) {
    options_.push_back(slot);
    return size_of(options_) > tuning::slots_tried_for_a_pool_ad;
  });
  if (!has_many) return;
  options_.clear();
  for (int k = 0; k < tuning::slots_tried_for_a_pool_ad; ++k) {
    SlotId roomiest;
    for (int draws = k % 2 == 0 ? 1 : tuning::draws_for_a_roomy_slot; draws > 0; --draws) {
      const SlotId slot = draws == 2 ? random_option_with_free_time(ad) : random_option(ad);
      if (slot != none && (roomiest == none || packing_->free_time(slot) > packing_->free_time(roomiest)))
        roomiest = slot;
    }
    if (roomiest != none && std::ranges::find(options_, roomiest) == options_.end()) options_.push_back(roomiest);
  }
  effort_->spend(Work{4} * tuning::slots_tried_for_a_pool_ad * tuning::draws_for_a_roomy_slot / 2);
}

void PoolSearch::step() {
  effort_->spend(8);
  if (++steps_ % tuning::steps_between_value_halvings.for_ads(problem_->counted) == 0) {
    for (float& rise : rises_) rise /= 2;
  }
  std::swap(pool_[random_.below(size_of(pool_))], pool_.back());
  const AdId ad = pool_.back();
  if (packing_->home(ad) != none) {
    is_in_pool_[ad] = 0;
    return pool_.pop_back();
  }
  rises_[ad] += tuning::value_rise * (0.5F + static_cast<float>(random_.fraction()));
  list_options(ad);
  if (options_.empty()) return;
  best_.gain = 0;
  best_.slot = none;
  for (const SlotId slot : options_) consider_refill(ad, slot);
  if (best_.slot != none) apply(best_);
  for (const SlotId slot : options_) {
    if (size_of(packing_->sequence(slot)) > tuning::longest_quick_sequence) packing_->try_add(ad, slot);
  }
  for (int k = 0; k < tuning::repackings_for_a_step; ++k) gather_free_time(options_[random_.below(size_of(options_))]);
}

bool PoolSearch::is_too_long_to_repack(std::span<const AdId> ads) const {
  return size_of(ads) > (problem_->has_rules ? tuning::longest_quick_sequence : tuning::longest_searched_sequence);
}

// Another slot, where one of this slot's ads may go, takes as much of the two slots' ads as it can.
void PoolSearch::gather_free_time(SlotId slot) {
  const std::vector<AdId>& own = packing_->sequence(slot);
  if (own.empty() || is_too_long_to_repack(own)) return;
  SlotId other;
  for (int draws = 1 + random_.below(tuning::draws_for_a_roomy_slot); draws > 0; --draws) {
    const AdId movable = own[random_.below(size_of(own))];
    const SlotId drawn = draws == 2 ? random_option_with_free_time(movable) : random_option(movable);
    if (drawn != none && drawn != slot && (other == none || packing_->free_time(drawn) > packing_->free_time(other)))
      other = drawn;
  }
  effort_->spend(10 + 2 * size_of(own));
  if (other == none || is_too_long_to_repack(packing_->sequence(other))) return;
  const std::vector<AdId>& others = packing_->sequence(other);

  // Of very many ads, a sample has sums enough.
  const int ads = size_of(own) + size_of(others);
  Ms length_left = tuning::most_repacked_units * problem_->length_unit;
  const auto is_drawn = [&](AdId ad) {
    if (ads > tuning::most_ads_repacked && random_.below(ads) >= tuning::most_ads_repacked) return false;
    return (length_left -= problem_->ads[ad].length) >= 0;
  };
  fullest_.start(other, packing_->limit());
  for (const AdId ad : others) may_join(ad, slot, own) && is_drawn(ad) ? fullest_.offer(ad) : fullest_.require(ad);
  for (const AdId ad : own) {
    if (may_join(ad, other, others) && is_drawn(ad)) fullest_.offer(ad);
  }
  if (!fullest_.solve(random_, pair_[0])) return;
  pair_[1].clear();
  for (const std::vector<AdId>* set : {&own, &others}) {
    std::ranges::copy_if(*set, std::back_inserter(pair_[1]),
                         [&](AdId ad) { return std::ranges::count(pair_[0], ad) == 0; });
  }
  effort_->spend(20);
  if (packing_->try_replace(std::array{other, slot}, pair_)) note_free_time(slot), note_free_time(other);
}

}  // namespace spotplan::search

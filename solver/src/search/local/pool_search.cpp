#include "search/local/pool_search.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "model/tuning.hpp"

namespace spotplan::search {

PoolSearch::PoolSearch(const Problem& problem, Effort& effort)
    : problem_(&problem), effort_(&effort), subset_(problem, effort), rises_(problem.counted) {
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

void PoolSearch::run(Packing& packing, const Loss& budget, bool may_get_worse) {
  packing_ = &packing;
  may_get_worse_ = may_get_worse;
  if (std::exchange(has_budget_, budget.weight > 0) != has_budget_) std::ranges::fill(rises_, 0);
  pool_.clear();
  is_in_pool_.assign(problem_->counted, 0);
  for (const AdId ad : packing.unplaced()) add_to_pool(ad);
  with_free_time_.clear();
  is_listed_as_free_.assign(problem_->slots.size(), 0);
  for (const SlotId slot : problem_->slots.ids()) note_free_time(slot);
  while (!packing.loss().within(budget) && !effort_->used_up()) {
    step();
    if (++steps_ % tuning::steps_between_value_halvings.for_ads(problem_->counted) != 0) continue;
    for (float& rise : rises_) rise /= 2;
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
  for (int k = 0; k < tuning::repackings_for_a_step; ++k) gather_free_time(options_[random_.below(size_of(options_))]);
}

// Another slot, where one of this slot's ads may go, takes as much of the two slots' ads as it can.
void PoolSearch::gather_free_time(SlotId slot) {
  const std::vector<AdId>& own = packing_->sequence(slot);
  if (own.empty() || size_of(own) > tuning::longest_quick_sequence) return;
  SlotId other;
  for (int draws = 1 + random_.below(tuning::draws_for_a_roomy_slot); draws > 0; --draws) {
    const AdId movable = own[random_.below(size_of(own))];
    const SlotId drawn = draws == 2 ? random_option_with_free_time(movable) : random_option(movable);
    if (drawn != none && drawn != slot && (other == none || packing_->free_time(drawn) > packing_->free_time(other)))
      other = drawn;
  }
  effort_->spend(10 + 2 * size_of(own));
  if (other == none || size_of(packing_->sequence(other)) > tuning::longest_quick_sequence) return;
  const std::vector<AdId>& others = packing_->sequence(other);
  subset_.start(other, packing_->limit(), problem_->slots[other].capacity);
  // The noise varies the subset among the fullest.
  const auto offer = [&](AdId ad) {
    const float noise = static_cast<float>(random_.fraction() - 0.5) * tuning::repacking_noise *
                        static_cast<float>(problem_->length_unit);
    subset_.offer(ad, static_cast<float>(problem_->ads[ad].length) + noise);
  };
  for (const AdId ad : others) may_join(ad, slot, own) ? offer(ad) : subset_.require(ad);
  for (const AdId ad : own) {
    if (may_join(ad, other, others)) offer(ad);
  }
  if (!subset_.solve()) return;
  subset_.list(pair_[0]);
  pair_[1].clear();
  for (const std::vector<AdId>* set : {&own, &others}) {
    std::ranges::copy_if(*set, std::back_inserter(pair_[1]),
                         [&](AdId ad) { return std::ranges::count(pair_[0], ad) == 0; });
  }
  effort_->spend(20);
  if (packing_->try_replace(std::array{other, slot}, pair_)) note_free_time(slot), note_free_time(other);
}

}  // namespace spotplan::search

// The step of the pool search in which a slot takes an ad of the pool.

#include <algorithm>
#include <array>
#include <utility>

#include "model/conflicts.hpp"
#include "model/tuning.hpp"
#include "search/local/pool_search.hpp"

namespace spotplan::search {

// The ads of other slots that conflict with it, and the cheapest under its count if that is used up.
bool PoolSearch::list_obstacles_elsewhere(AdId ad, SlotId slot) {
  std::vector<AdId>& ejected = tried_.ejected_elsewhere;
  ejected.clear();
  const auto eject = [&](AdId other, SlotId /*home*/) {
    for (const AdId member : problem_->unit_of(other)) {
      if (std::ranges::find(ejected, member) == ejected.end()) ejected.push_back(member);
    }
    return false;
  };
  if (problem_->has_far_conflicts) {
    effort_->spend(8);
    for (const AdId member : problem_->unit_of(ad))
      any_far_conflict(*problem_, packing_->sequences(), member, slot, eject);
  }
  const int count = problem_->count_of(ad, slot);
  if (count == none || packing_->counts().room(count) > 0) return true;
  const auto is_counted = [&](AdId other) {
    return packing_->home(other) != none && problem_->count_of(other, packing_->home(other)) == count;
  };
  if (std::ranges::any_of(ejected, is_counted)) return true;
  // Ads under one count are mostly numbered in a row.
  AdId cheapest;
  const int first = std::max(0, ad - tuning::neighbours_searched_for_a_count);
  for (const AdId other :
       IdRange<AdId>{first, std::min(problem_->counted, ad + tuning::neighbours_searched_for_a_count)}) {
    if (problem_->on(other).periods.data() == problem_->on(ad).periods.data() && is_counted(other) &&
        (cheapest == none || value_of(other) < value_of(cheapest)))
      cheapest = other;
  }
  effort_->spend(tuning::neighbours_searched_for_a_count / 4);
  if (cheapest != none) eject(cheapest, none);
  return cheapest != none;
}

// Where an airtime limit leaves less room than the slot has, it sometimes ejects a cheap ad of another slot under it.
Ms PoolSearch::room_after_ejecting(AdId ad, SlotId slot) {
  const Ms room = packing_->room(slot);
  const int limit = problem_->slots[slot].tightest_limit;
  if (room == packing_->free_time(slot) || room >= problem_->length_of(problem_->unit_of(ad))) return room;
  std::vector<AdId>& ejected = tried_.ejected_elsewhere;
  const std::vector<SlotId>& sharing = problem_->airtime_limits[limit].tightest_for;
  const SlotId other = sharing[random_.below(size_of(sharing))];
  const auto is_under_it = [&](AdId one) {
    return packing_->home(one) != slot && problem_->slots[packing_->home(one)].tightest_limit == limit;
  };
  if (const std::vector<AdId>& ads = packing_->sequence(other);
      other != slot && !ads.empty() && std::ranges::none_of(ejected, is_under_it)) {
    const AdId cheap = std::min(ads[random_.below(size_of(ads))], ads[random_.below(size_of(ads))],
                                [&](AdId one, AdId two) { return value_of(one) < value_of(two); });
    std::ranges::copy(problem_->unit_of(cheap), std::back_inserter(ejected));
  }
  Ms freed = 0;
  for (const AdId one : ejected) freed += is_under_it(one) ? problem_->ads[one].length : 0;
  return std::min(room + freed, packing_->free_time(slot));
}

// Whether nothing but time keeps it from the slot and these ads. Linked ads move only by a step of their own.
bool PoolSearch::may_join(AdId ad, SlotId slot, std::span<const AdId> ads, AdId leaving) const {
  if (!problem_->allows(ad, slot, packing_->limit())) return false;
  if (problem_->constraints.empty()) return true;
  return problem_->on(ad).linked.empty() &&
         std::ranges::none_of(ads, [&](AdId other) { return other != leaving && conflict(*problem_, ad, other); }) &&
         !has_far_conflict(*problem_, packing_->sequences(), ad, slot);
}

void PoolSearch::offer_pool(AdId ad, SlotId slot) {
  const int looks = std::min(size_of(pool_), tuning::pool_ads_looked_at);
  for (int k = 0, index = random_.below(size_of(pool_)), offers = 0; k < looks && offers < tuning::pool_ads_offered;
       ++k, ++index) {
    const AdId other = pool_[index % size_of(pool_)];
    if (other == ad || packing_->home(other) != none || !may_join(other, slot, offered_)) continue;
    if (const int count = problem_->count_of(other, slot); count != none && packing_->counts().room(count) < 1)
      continue;
    subset_.offer(other, value_of(other));
    offered_.push_back(other);
    ++offers;
  }
  effort_->spend(looks);
}

void PoolSearch::consider_refill(AdId ad, SlotId slot) {
  const std::vector<AdId>& own = packing_->sequence(slot);
  if (size_of(own) > tuning::longest_quick_sequence || !list_obstacles_elsewhere(ad, slot)) return;
  const std::span<const AdId> unit = problem_->unit_of(ad);
  const Ms room = room_after_ejecting(ad, slot);
  float gain = 0;
  for (const AdId member : unit) gain += value_of(member);
  for (const AdId other : tried_.ejected_elsewhere) gain -= value_of(other);
  const auto is_in_the_way = [&](AdId other) {
    return std::ranges::count(tried_.ejected_elsewhere, other) == 0 &&
           std::ranges::any_of(problem_->unit_of(other), [&](AdId theirs) {
             return std::ranges::any_of(unit, [&](AdId member) { return conflict(*problem_, member, theirs); });
           });
  };
  subset_.start(slot, packing_->limit(), problem_->slots[slot].capacity - packing_->free_time(slot) + room);
  offered_.assign(unit.begin(), unit.end());
  float offered_value = 0;
  for (const AdId other : own) {
    if (problem_->has_conflicts && is_in_the_way(other)) {
      gain -= value_of(other);
    } else if (std::ranges::count(tried_.ejected_elsewhere, other) == 0) {
      offered_.push_back(other);
    }
  }
  // Conflicts alone cost too much.
  if (gain < best_.gain && problem_->has_conflicts) return;
  for (const AdId other : offered_) {
    const bool is_required = packing_->home(other) == none || !problem_->on(other).linked.empty();
    is_required ? subset_.require(other) : subset_.offer(other, value_of(other));
    offered_value += is_required ? 0 : value_of(other);
  }
  offer_pool(ad, slot);
  const std::optional<float> kept_value = subset_.solve();
  tried_.gain = gain - offered_value + kept_value.value_or(offered_value);
  if (tried_.gain <= best_.gain) return;
  tried_.slot = slot;
  if (kept_value) {
    subset_.list(tried_.ads);
  } else {
    tried_.ads = offered_;
    std::erase_if(tried_.ads,
                  [&](AdId other) { return packing_->home(other) == none && problem_->unit_of(other).front() != ad; });
  }
  if (eject_until_valid(ad, tried_)) std::swap(best_, tried_);
}

// For the constraints that the table does not know. It ejects the cheapest if they are too many, and otherwise any.
bool PoolSearch::eject_until_valid(AdId ad, Refill& refill) {
  Sequencer& sequencer = packing_->sequencer();
  const int most_ejections =
      tuning::most_further_ejections + std::max(0, size_of(refill.ads) - problem_->slots[refill.slot].most_ads);
  for (int ejections = 0; !sequencer.arrange(refill.slot, refill.ads, packing_->limit()); ++ejections) {
    if (ejections == most_ejections) return false;
    const auto cost = [&](AdId other) {
      return problem_->unit_of(other).front() == ad ? std::numeric_limits<float>::max() : value_of(other);
    };
    const bool are_too_many = size_of(refill.ads) > problem_->slots[refill.slot].most_ads;
    const AdId ejected =
        are_too_many ? std::ranges::min(refill.ads, {}, cost) : refill.ads[random_.below(size_of(refill.ads))];
    const AdId first = problem_->unit_of(ejected).front();
    if (first == ad) continue;
    for (const AdId member : problem_->unit_of(first)) {
      refill.gain -= value_of(member);
      std::erase(refill.ads, member);
    }
    if (refill.gain <= best_.gain) return false;
  }
  return true;
}

void PoolSearch::apply(Refill& refill) {
  std::vector<SlotId> slots{refill.slot};
  std::vector<std::vector<AdId>> sets{refill.ads};
  before_ = packing_->sequence(refill.slot);
  for (const AdId other : refill.ejected_elsewhere) {
    const auto k = std::ranges::find(slots, packing_->home(other)) - slots.begin();
    if (k == std::ssize(slots)) sets.push_back(packing_->sequence(slots.emplace_back(packing_->home(other))));
    std::erase(sets[k], other);
  }
  if (!packing_->try_replace(slots, sets)) return;
  for (const SlotId slot : slots) note_free_time(slot);
  for (const AdId other : before_) add_to_pool(other);
  for (const AdId other : refill.ejected_elsewhere) add_to_pool(other);
}

}  // namespace spotplan::search

// Domains::propagate, with one function for each kind of constraint.

#include <algorithm>

#include "bounds/domains.hpp"
#include "model/airtime_ledger.hpp"
#include "model/conflicts.hpp"

namespace spotplan::search {

bool Domains::propagate() {
  if (propagate_until_stable()) return true;
  assert_no_schedule("propagation cuts off the known schedule");
  return false;
}

bool Domains::propagate_until_stable() {
  std::vector<int> round;
  std::size_t closed_before_budget = 0;
  do {
    while (!newly_taken_.empty() && !has_empty_domain_) {
      const int choice = newly_taken_.back();
      newly_taken_.pop_back();
      propagate_far_conflicts(choice);
      if (!propagate_count(choice)) return false;
    }
    round.swap(changed_slots_);
    changed_slots_.clear();
    std::ranges::sort(round);
    round.erase(std::unique(round.begin(), round.end()), round.end());
    if (has_empty_domain_ || !std::ranges::all_of(round, [&](int slot) { return propagate_slot(slot); })) return false;
    closed_before_budget = trail_.size();
    if (!propagate_budget() || !propagate_airtime()) return false;
    // An ad can be left no choice but to be left out, which changes no slot and yet counts against the budget.
  } while (!changed_slots_.empty() || (question_.budget.weight > 0 && trail_.size() > closed_before_budget));
  return !has_empty_domain_;
}

bool Domains::propagate_slot(int local_slot) {
  if (effort_->stopped()) return true;
  const SlotId slot = slots_[local_slot].slot;
  taken_ads(local_slot, set_);
  // The ads outside a subset may join it too.
  Joiners joiners = is_whole() ? Joiners{0, forever} : Joiners{problem_->counted, 0};
  for (const int choice : slots_[local_slot].choices) {
    if (is_undecided(choice))
      joiners = {joiners.count + 1, std::min(joiners.shortest, problem_->ads[ad_of(choice)].length)};
  }
  if (!sequencer_.could_hold(slot, set_, question_.limit, joiners)) return false;
  --joiners.count;
  for (const int choice : slots_[local_slot].choices) {
    if (!is_undecided(choice) || effort_->stopped()) continue;
    set_.push_back(ad_of(choice));
    if (!sequencer_.could_hold(slot, set_, question_.limit, joiners)) close(choice);
    set_.pop_back();
  }
  return true;
}

void Domains::propagate_far_conflicts(int choice) {
  const AdId ad = ad_of(choice);
  any_slot_within(*problem_, slot_of(choice), problem_->on(ad).reach, [&](SlotId near, Ms distance) {
    if (local_slot_of_[near] == none) return false;
    const std::vector<int>& others = slots_[local_slot_of_[near]].choices;
    effort_->spend(size_of(others) / 4);
    for (const int other : others) {
      if (choices_[other].open && ad_of(other) != ad && conflict(*problem_, ad, ad_of(other), distance)) close(other);
    }
    return false;
  });
}

bool Domains::propagate_count(int choice) {
  const int count = problem_->count_of(ad_of(choice), slot_of(choice));
  if (count == none) return true;
  const std::vector<int>& counted = choices_by_count_[count];
  effort_->spend(size_of(counted) / 4);
  const auto room =
      problem_->count_rooms[count] - std::ranges::count_if(counted, [&](int other) { return is_taken(other); });
  for (const int other : counted) {
    if (room == 0 && is_undecided(other)) close(other);
  }
  return room >= 0;
}

bool Domains::propagate_budget() {
  if (question_.budget.weight == 0) return true;
  effort_->spend(size_of(ads_) / 2);
  const auto can_drop = [&](const LocalAd& local) {
    return local.open > 0 && choices_[local.end_choice - 1].local_slot == none && choices_[local.end_choice - 1].open;
  };
  Loss loss;
  for (const LocalAd& local : ads_) {
    if (local.open == 1 && can_drop(local)) loss.add(problem_->ads[local.ad]);
  }
  for (const LocalAd& local : ads_) {
    if (local.open > 1 && can_drop(local) && !loss.with(problem_->ads[local.ad]).within(question_.budget))
      close(local.end_choice - 1);
  }
  return loss.within(question_.budget);
}

bool Domains::propagate_airtime() {
  if (problem_->airtime_limits.empty()) return true;
  effort_->spend(size_of(choices_) / 2);
  const auto each_growth = [&](int local_slot, Ms load, const auto& visit) {
    const Slot& slot = problem_->slots[slots_[local_slot].slot];
    for (const int limit : slot.limits) visit(limit, load - taken_load_[local_slot]);
    for (const Share& share : slot.shares) {
      visit(share.limit, least_airtime(slot, share, load) - least_airtime(slot, share, taken_load_[local_slot]));
    }
  };
  airtime_rooms_.clear();
  for (const SharedAirtime& limit : problem_->airtime_limits) airtime_rooms_.push_back(limit.room);
  taken_load_.assign(slots_.size(), 0);
  for (int local_slot = 0; local_slot < size_of(slots_); ++local_slot) {
    taken_ads(local_slot, set_);
    const Ms load = problem_->length_of(set_);
    each_growth(local_slot, load, [&](int limit, Ms growth) { airtime_rooms_[limit] -= growth; });
    taken_load_[local_slot] = load;
  }
  if (std::ranges::min(airtime_rooms_) < 0) return false;
  for (int choice = 0; choice < size_of(choices_); ++choice) {
    const int local_slot = choices_[choice].local_slot;
    if (local_slot == none || !is_undecided(choice)) continue;
    each_growth(local_slot, taken_load_[local_slot] + problem_->ads[ad_of(choice)].length, [&](int limit, Ms growth) {
      if (growth > airtime_rooms_[limit]) close(choice);
    });
  }
  return true;
}

}  // namespace spotplan::search

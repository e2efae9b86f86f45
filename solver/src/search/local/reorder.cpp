#include "search/local/reorder.hpp"

namespace spotplan::search {

// Only moves that bring a late ad forward can help: it goes ahead of others, or one ahead of it goes behind.
bool Reorderer::move_one(SlotId slot, std::vector<AdId>& sequence, Cost& cost) {
  const Problem& problem = packing_->problem();
  const Cost before = cost;
  const auto consider = [&] {
    effort_->spend(1 + size_of(sequence) / 4);
    const Cost tried = preference_->cost(slot, tried_);
    if (tried >= cost || !packing_->accepts(slot, tried_)) return;
    cost = tried;
    best_ = tried_;
  };
  int place = 0;
  Moment previous_end = problem.slots[slot].start;
  each_end(problem, slot, sequence, [&](AdId ad, Moment end) {
    if (end > problem.ads[ad].due && previous_end > problem.ads[ad].release && !effort_->used_up()) {
      for (int other = 0; other < place; ++other) {
        if (size_of(sequence) > tuning::longest_quick_sequence && effort_->used_up()) break;
        tried_ = sequence;
        std::rotate(tried_.begin() + other, tried_.begin() + place, tried_.begin() + place + 1);
        consider();
        if (other + 1 == place) continue;
        tried_ = sequence;
        std::rotate(tried_.begin() + other, tried_.begin() + other + 1, tried_.begin() + place + 1);
        consider();
        tried_ = sequence;
        std::swap(tried_[other], tried_[place]);
        consider();
      }
    }
    previous_end = end;
    ++place;
  });
  if (cost == before) return false;
  sequence = best_;
  return true;
}

Cost Reorderer::improve(SlotId slot, std::vector<AdId>& sequence) {
  const Problem& problem = packing_->problem();
  Cost cost = preference_->cost(slot, sequence);
  if (cost.tardiness == 0) return cost;

  // A good start: those that can be late go first, by the time at which they turn late, or would end if it is past.
  const Slot& own = problem.slots[slot];
  const auto rank = [&](AdId index) {
    const Ad& ad = problem.ads[index];
    const Moment turns_late = std::max(ad.due, std::max(own.start, ad.release) + ad.length);
    return turns_late < own.end ? turns_late - forever : std::max(own.start, ad.release);
  };
  tried_ = sequence;
  for (auto next = tried_.begin(); next != tried_.end(); ++next) {
    std::rotate(std::ranges::upper_bound(tried_.begin(), next, rank(*next), {}, rank), next, next + 1);
  }
  effort_->spend(4 + size_of(sequence));
  if (const Cost sorted = preference_->cost(slot, tried_); sorted < cost && packing_->accepts(slot, tried_)) {
    cost = sorted;
    sequence = tried_;
  }
  while (cost.tardiness > 0 && move_one(slot, sequence, cost)) {
  }
  return cost;
}

std::optional<Cost> Reorderer::insert(SlotId slot, std::vector<AdId>& sequence, AdId ad) {
  sequence.push_back(ad);
  if (!packing_->arrange(slot, sequence)) return {};
  return improve(slot, sequence);
}

}  // namespace spotplan::search

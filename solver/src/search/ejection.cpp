#include "search/ejection.hpp"

#include <cmath>
#include <limits>
#include "tune.hpp"

namespace spotplan::search {
namespace {

constexpr double no_move = std::numeric_limits<double>::infinity();

}  // namespace

Ejection::Ejection(const Problem& problem, Effort& effort)
    : problem_(&problem),
      effort_(&effort),
      failures_(problem.counted),
      placed_at_(problem.counted, -forever),
      is_changed_(problem.slots.size()) {
  for (int ad = 0; ad < problem.counted; ++ad) typical_length_ += static_cast<double>(problem.ads[ad].length);
  typical_length_ /= problem.counted;
}

void Ejection::forget() {
  for (int& count : failures_) count /= int(TUNE(forget, 4));
}

double Ejection::price(int ad) {
  const double size = static_cast<double>(problem_->ads[ad].length) / typical_length_;
  const double recent = step_ - placed_at_[ad] <= TUNE(tabu, 3) ? 1e6 : 0;
  return (size + failures_[ad] * (TUNE(inc, 0.5) + TUNE(incsize, 0.5) * size)) *
             (1 + TUNE(noise, 0.1) * random_.fraction()) +
         recent;
}

void Ejection::start(Packing& packing, const Loss& budget) {
  packing_ = &packing;
  budget_ = budget;
  best_ = packing.orders();
  best_loss_ = packing.loss();
  dropped_.clear();
  dropped_loss_ = {};
  pool_.clear();
  effort_->spend(problem_->counted / 2);
  // Those with nowhere to go are left out first, then the worst value for their time.
  std::vector<std::pair<double, int>> unplaced;
  for (const int ad : packing.unplaced()) {
    const Ad& own = problem_->ads[ad];
    const bool fits = own.least_lateness <= packing.limit();
    unplaced.emplace_back(fits ? static_cast<double>(own.weight) / static_cast<double>(own.length) : 0, ad);
  }
  std::ranges::sort(unplaced);
  for (const auto& [density, ad] : unplaced) {
    const bool drop = dropped_loss_.with(problem_->ads[ad]).within(budget);
    if (drop) dropped_loss_.add(problem_->ads[ad]);
    if (density > 0) (drop ? dropped_ : pool_).push_back(ad);
  }
}

bool Ejection::run(Packing& packing, const Loss& budget) {
  start(packing, budget);
  while (!pool_.empty() && !packing.loss().within(budget) && !effort_->used_up()) {
    ++step_;
    if (random_.fraction() < TUNE(pick, 0.1)) std::swap(pool_.back(), pool_[random_.below(size_of(pool_))]);
    const int ad = pool_.back();
    pool_.pop_back();
    place(ad);
    if (packing.loss() < best_loss_) keep_if_best();
  }
  return packing.loss().within(budget);
}

void Ejection::keep_if_best() {
  best_loss_ = packing_->loss();
  for (const int slot : changed_) {
    best_[slot] = packing_->order(slot);
    is_changed_[slot] = 0;
  }
  changed_.clear();
}

void Ejection::put(int slot, std::span<const int> order) {
  packing_->put(slot, order);
  if (is_changed_[slot] == 0) changed_.push_back(slot);
  is_changed_[slot] = 1;
}

bool Ejection::place_in_free_room(int ad) {
  const Ms length = problem_->ads[ad].length;
  by_price_.clear();
  problem_->each_option(ad, packing_->limit(), [&](int slot) {
    const Ms spare = packing_->room(slot) - length;
    if (spare >= 0) by_price_.emplace_back(static_cast<double>(spare) * random_.fraction(), slot);
  });
  std::ranges::sort(by_price_);
  return std::ranges::any_of(by_price_, [&](const auto& option) {
    set_ = packing_->order(option.second);
    set_.push_back(ad);
    if (!packing_->arrange(option.second, set_)) return false;
    put(option.second, set_);
    return true;
  });
}

void Ejection::place(int ad) {
  effort_->spend(10);
  if (place_in_free_room(ad)) return;
  ++failures_[ad];
  move_.cost = no_move;
  if (Loss{}.with(problem_->ads[ad]).within(budget_)) consider_dropping(ad);
  problem_->each_option(ad, packing_->limit(), [&](int slot) { consider_slot(ad, slot); });
  if (move_.cost == no_move) {
    pool_.insert(pool_.begin(), ad);
    return;
  }
  apply(ad);
}

void Ejection::apply(int ad) {
  placed_at_[ad] = step_;
  if (move_.slot == none) {
    for (const int other : move_.ejected) {
      std::erase(dropped_, other);
      dropped_loss_.remove(problem_->ads[other]);
    }
    dropped_.push_back(ad);
    dropped_loss_.add(problem_->ads[ad]);
  } else {
    const int from = packing_->home(move_.ejected.front());
    if (from != move_.slot) {
      set_ = packing_->order(from);
      std::erase(set_, move_.ejected.front());
      if (packing_->arrange(from, set_)) put(from, set_);
      if (!packing_->accepts(move_.slot, move_.order)) pool_.insert(pool_.begin(), ad);
    }
    if (packing_->accepts(move_.slot, move_.order)) put(move_.slot, move_.order);
  }
  for (const int other : move_.ejected) {
    if (packing_->home(other) == none) pool_.push_back(other);
  }
}

void Ejection::consider_slot(int ad, int slot) {
  Ms short_by = problem_->ads[ad].length - packing_->room(slot);
  double cost = 0;
  by_price_.clear();
  ejecting_.clear();
  for (const int member : packing_->order(slot)) {
    const double own = price(member);
    if (!packing_->sequencer().may_share_a_break(ad, member)) {
      ejecting_.push_back(member);
      cost += own;
      short_by -= problem_->ads[member].length;
    } else if (own < move_.cost) {
      by_price_.emplace_back(own, member);
    }
  }
  effort_->spend(2 + size_of(packing_->order(slot)));
  if (cost >= move_.cost) return;
  std::ranges::sort(by_price_);
  tries_left_ = TUNE(tries, 200);
  if (!ejecting_.empty() && short_by <= 0) consider_order(ad, slot, cost);
  const bool has_rival = !ejecting_.empty();
  consider_ejecting(ad, slot, 0, short_by, cost);
  if (!has_rival && short_by > 0 && problem_->ads[ad].length <= packing_->free_time(slot)) consider_hour(ad, slot);
}

void Ejection::consider_ejecting(int ad, int slot, std::size_t from, Ms short_by, double cost) {
  for (std::size_t k = from; k < by_price_.size() && tries_left_ > 0; ++k) {
    const auto [own, member] = by_price_[k];
    if (cost + own >= move_.cost) return;
    --tries_left_;
    effort_->spend(1);
    ejecting_.push_back(member);
    const Ms still_short = short_by - problem_->ads[member].length;
    if (still_short <= 0) consider_order(ad, slot, cost + own);
    if (still_short > 0 || ejecting_.size() < 3) consider_ejecting(ad, slot, k + 1, still_short, cost + own);
    ejecting_.pop_back();
  }
}

void Ejection::consider_order(int ad, int slot, double cost) {
  tries_left_ -= 2;
  set_.clear();
  for (const int member : packing_->order(slot)) {
    if (std::ranges::find(ejecting_, member) == ejecting_.end()) set_.push_back(member);
  }
  set_.push_back(ad);
  if (!packing_->arrange(slot, set_)) return;
  move_.slot = slot;
  move_.order = set_;
  move_.ejected = ejecting_;
  move_.cost = cost;
}

// The slot has room but its hour has not: an ad of another slot in the hour can make way.
void Ejection::consider_hour(int ad, int slot) {
  const Ms short_by = problem_->ads[ad].length - packing_->room(slot);
  int cheapest = none;
  double cost = move_.cost;
  for (const int other : problem_->hours[problem_->slots[slot].hour].slots) {
    if (other == slot) continue;
    effort_->spend(size_of(packing_->order(other)) / 2);
    for (const int member : packing_->order(other)) {
      const double own = problem_->ads[member].length >= short_by ? price(member) : no_move;
      if (own < cost) std::tie(cheapest, cost) = std::pair(member, own);
    }
  }
  if (cheapest == none) return;
  set_ = packing_->order(slot);
  set_.push_back(ad);
  if (packing_->sequencer().arrange(slot, set_, packing_->limit())) move_ = {slot, set_, {cheapest}, cost};
}

// Takes back the cheapest one or two of those left out that make room in the budget.
void Ejection::consider_dropping(int ad) {
  const Loss wanted = dropped_loss_.with(problem_->ads[ad]);
  move_.slot = none;
  move_.ejected.clear();
  if (wanted.within(budget_)) {
    move_.cost = 0;
    return;
  }
  by_price_.clear();
  for (const int other : dropped_) by_price_.emplace_back(price(other), other);
  std::ranges::sort(by_price_);
  effort_->spend(Work{3} * size_of(dropped_));
  for (auto first = by_price_.begin(); first != by_price_.end() && first->first < move_.cost; ++first) {
    Loss left = wanted;
    left.remove(problem_->ads[first->second]);
    if (left.within(budget_)) move_ = {none, {}, {first->second}, first->first};
    for (auto second = first + 1; second != by_price_.end() && first->first + second->first < move_.cost; ++second) {
      Loss less = left;
      less.remove(problem_->ads[second->second]);
      if (less.within(budget_)) move_ = {none, {}, {first->second, second->second}, first->first + second->first};
    }
  }
}

}  // namespace spotplan::search

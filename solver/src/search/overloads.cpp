#include "search/overloads.hpp"

namespace spotplan::search {

Overloads::Overloads(const Problem& problem)
    : problem_(&problem),
      places_(problem),
      weight_budget_(cap_of(size_of(problem.hours))),
      limits_(hand_of(problem.counted)),
      cap_over_(places_.hand + 1, none),
      slots_of_hour_(problem.hours.size()) {
  double length = 0;
  double weight = 0;
  lengths_.reserve(problem.counted);
  for (int ad = 0; ad < problem.counted; ++ad) {
    lengths_.push_back(problem.ads[ad].length);
    length += static_cast<double>(problem.ads[ad].length);
    weight += static_cast<double>(problem.ads[ad].weight);
  }
  const double per_length = problem.counted / length;
  for (int slot = 0; slot < places_.out; ++slot) {
    const Slot& own = problem.slots[slot];
    limits_[slot] = {.unit = per_length, .place = slot};
    limits_[spots_of(slot)] = {.unit = 0.5, .place = slot};
    if (own.hour != none) slots_of_hour_[own.hour].push_back(slot);
    for (const HourShare& share : own.shares) slots_of_hour_[share.hour].push_back(slot);
    if (own.hour != none) cap_over_[slot] = cap_of(own.hour);
    if (!own.shares.empty()) cap_over_[slot] = intricate;
  }
  cap_over_[places_.out] = intricate;
  for (int hour = 0; hour < size_of(problem.hours); ++hour) limits_[cap_of(hour)].unit = per_length;
  limits_[weight_budget()] = {.unit = problem.counted / weight, .place = places_.out};
  limits_[booked_budget()] = {.unit = 1, .place = places_.out};
  for (int ad = 0; ad < problem.counted; ++ad) {
    limits_[hand_of(ad)] = {.unit = (1 + static_cast<double>(lengths_[ad]) * per_length) / 2, .place = places_.hand};
  }
  for (Limit& limit : limits_) limit.penalty = limit.unit;
}

void Overloads::soften(double share) {
  std::erase_if(penalised_, [&](int limit) {
    Limit& own = limits_[limit];
    own.penalty = own.unit + (own.penalty - own.unit) * share;
    return own.penalty == own.unit;
  });
}

void Overloads::restart(const Loss& budget) {
  exceeded_.clear();
  for (Limit& limit : limits_) {
    limit.excess = 0;
    limit.listed_at = none;
  }
  for (int slot = 0; slot < places_.out; ++slot) {
    grow(slot, -problem_->slots[slot].capacity);
    grow(spots_of(slot), -problem_->slots[slot].max_spots);
  }
  for (int hour = 0; hour < size_of(problem_->hours); ++hour) grow(cap_of(hour), -problem_->hours[hour].room);
  grow(weight_budget(), -budget.weight);
  grow(booked_budget(), -budget.booked);
  for (int ad = 0; ad < problem_->counted; ++ad) grow(hand_of(ad), 1);
}

// At the place that the ad enters (sign 1) or leaves (sign -1).
template <class Visit>
void Overloads::each_growth(const Exchange& exchange, int sign, Visit visit) const {
  const auto [ad, from, to, other] = exchange;
  const int place = sign > 0 ? to : from;
  if (place == places_.hand) {
    visit(hand_of(ad), sign);
    if (other != none) visit(hand_of(other), -sign);
    return;
  }
  if (place == places_.out) {
    Loss loss = Loss{}.with(problem_->ads[ad]);
    if (other != none) loss.remove(problem_->ads[other]);
    visit(weight_budget(), sign * loss.weight);
    visit(booked_budget(), sign * loss.booked);
    return;
  }
  const Ms growth = sign * (lengths_[ad] - (other == none ? 0 : lengths_[other]));
  if (!problem_->hours.empty()) {
    const Slot& slot = problem_->slots[place];
    const int opposite = from + to - place;
    if (slot.hour != none && !(places_.is_slot(opposite) && problem_->slots[opposite].hour == slot.hour)) {
      visit(cap_of(slot.hour), growth);
    }
    // As if no spot waited for its release. The packing that takes the result has the last word.
    const Ms end = slot.start + slot.capacity + limits_[place].excess;
    for (const HourShare& share : slot.shares) {
      visit(cap_of(share.hour), std::clamp(end + growth, share.from, share.to) - std::clamp(end, share.from, share.to));
    }
  }
  if (other == none) visit(spots_of(place), sign);
  visit(place, growth);
}

double Overloads::cost_of_any(const Exchange& exchange) const {
  double cost = 0;
  const auto add = [&](int limit, Ms growth) { cost += limits_[limit].cost_of(growth); };
  each_growth(exchange, -1, add);
  each_growth(exchange, 1, add);
  return cost;
}

void Overloads::apply(const Exchange& exchange) {
  const auto add = [&](int limit, Ms growth) { grow(limit, growth); };
  each_growth(exchange, -1, add);
  each_growth(exchange, 1, add);
}

void Overloads::grow(int limit, Ms growth) {
  Limit& own = limits_[limit];
  own.excess += growth;
  if (own.excess > 0 && own.listed_at == none) {
    own.listed_at = size_of(exceeded_);
    exceeded_.push_back(limit);
  } else if (own.excess <= 0 && own.listed_at != none) {
    limits_[exceeded_.back()].listed_at = own.listed_at;
    exceeded_[own.listed_at] = exceeded_.back();
    exceeded_.pop_back();
    own.listed_at = none;
  }
}

void Overloads::penalise(int limit, double amount) {
  Limit& own = limits_[limit];
  if (own.penalty == own.unit) penalised_.push_back(limit);
  own.penalty += amount * own.unit;
}

std::span<const int> Overloads::places_under(int limit) const {
  if (limits_[limit].place == none) return slots_of_hour_[limit - cap_of(0)];
  return {&limits_[limit].place, 1};
}

double Overloads::pressure_on_slot(int slot) const {
  const int hour = problem_->slots[slot].hour;
  return limits_[slot].pressure() + limits_[spots_of(slot)].pressure() +
         (hour == none ? 0 : limits_[cap_of(hour)].pressure());
}

}  // namespace spotplan::search

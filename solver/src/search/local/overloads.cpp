#include "search/local/overloads.hpp"

namespace spotplan::search {

Overloads::Overloads(const Problem& problem)
    : problem_(&problem),
      places_(problem),
      weight_budget_(airtime_of(size_of(problem.airtime_limits))),
      limits_(unassigned_limit_of(AdId{problem.counted})),
      sole_limit_(places_.unassigned + 1, none),
      slots_under_(problem.airtime_limits.size()) {
  double length = 0;
  double weight = 0;
  lengths_.reserve(problem.counted);
  for (const AdId ad : problem.counted_ads()) {
    lengths_.push_back(problem.length_of(problem.unit_of(ad)));
    spots_.push_back(size_of(problem.unit_of(ad)));
    length += static_cast<double>(problem.ads[ad].length);
    weight += static_cast<double>(problem.ads[ad].weight);
  }
  const double per_length = problem.counted / length;
  for (const SlotId slot : problem_->slots.ids()) {
    const Slot& own = problem.slots[slot];
    limits_[slot] = {.unit = per_length, .place = slot};
    limits_[spots_of(slot)] = {.unit = 0.5, .place = slot};
    for (const int limit : own.limits) slots_under_[limit].push_back(slot);
    for (const Share& share : own.shares) slots_under_[share.limit].push_back(slot);
    if (!own.limits.empty()) sole_limit_[slot] = airtime_of(own.limits.front());
    if (own.limits.size() > 1 || !own.shares.empty()) sole_limit_[slot] = not_simple;
  }
  sole_limit_[places_.out] = not_simple;
  for (int limit = 0; limit < size_of(problem.airtime_limits); ++limit) limits_[airtime_of(limit)].unit = per_length;
  limits_[weight_budget()] = {.unit = problem.counted / weight, .place = places_.out};
  limits_[booked_budget()] = {.unit = 1, .place = places_.out};
  for (const AdId ad : problem.counted_ads()) {
    limits_[unassigned_limit_of(ad)] = {.unit = (1 + static_cast<double>(lengths_[ad]) * per_length) / 2,
                                        .place = places_.unassigned};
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
  for (const SlotId slot : problem_->slots.ids()) {
    grow(slot, -problem_->slots[slot].capacity);
    grow(spots_of(slot), -problem_->slots[slot].most_ads);
  }
  for (int limit = 0; limit < size_of(problem_->airtime_limits); ++limit)
    grow(airtime_of(limit), -problem_->airtime_limits[limit].room);
  grow(weight_budget(), -budget.weight);
  grow(booked_budget(), -budget.booked);
  for (const AdId ad : problem_->counted_ads()) {
    if (problem_->leads_its_unit(ad)) grow(unassigned_limit_of(ad), 1);
  }
}

// At the place that the ad enters (sign 1) or leaves (sign -1).
template <class Visit>
void Overloads::each_growth(const Exchange& exchange, int sign, Visit visit) const {
  const auto [ad, from, to, other] = exchange;
  const SlotId place = sign > 0 ? to : from;
  if (place == places_.unassigned) {
    visit(unassigned_limit_of(ad), sign);
    if (other != none) visit(unassigned_limit_of(other), -sign);
    return;
  }
  if (place == places_.out) {
    const Loss added = loss_of(*problem_, problem_->unit_of(exchange.ad));
    const Loss removed = other == none ? Loss{} : loss_of(*problem_, problem_->unit_of(exchange.other));
    visit(weight_budget(), sign * (added.weight - removed.weight));
    visit(booked_budget(), sign * (added.booked - removed.booked));
    return;
  }
  const Ms growth = sign * (lengths_[ad] - (other == none ? 0 : lengths_[other]));
  if (!problem_->airtime_limits.empty()) {
    const Slot& slot = problem_->slots[place];
    const SlotId opposite = sign > 0 ? from : to;
    for (const int limit : slot.limits) {
      const bool stays_under =
          places_.is_slot(opposite) && std::ranges::count(problem_->slots[opposite].limits, limit) > 0;
      if (!stays_under) visit(airtime_of(limit), growth);
    }
    // As if no spot waited for its release. The packing that takes the result has the last word.
    const Moment end = slot.start + slot.capacity + limits_[place].excess;
    for (const Share& share : slot.shares) {
      visit(airtime_of(share.limit),
            std::clamp(end + growth, share.from, share.to) - std::clamp(end, share.from, share.to));
    }
  }
  if (problem_->has_spot_limits) visit(spots_of(place), sign * (spots_[ad] - (other == none ? 0 : spots_[other])));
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

std::span<const SlotId> Overloads::places_under(int limit) const {
  if (limits_[limit].place == none) return slots_under_[limit - airtime_of(0)];
  return {&limits_[limit].place, 1};
}

double Overloads::pressure_on_slot(SlotId slot) const {
  double pressure = limits_[slot].pressure() + limits_[spots_of(slot)].pressure();
  for (const int limit : problem_->slots[slot].limits) pressure += limits_[airtime_of(limit)].pressure();
  return pressure;
}

}  // namespace spotplan::search

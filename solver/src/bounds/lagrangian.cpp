#include "bounds/lagrangian.hpp"

#include <cmath>
#include <limits>

#include "model/tuning.hpp"

namespace spotplan::search {

Lagrangian::Lagrangian(Domains& domains, Effort& effort, std::span<const double> prices)
    : domains_(&domains), effort_(&effort), knapsack_(domains, effort), rows_(side_rows_of(domains)) {
  const Problem& problem = domains.problem();
  double total_length = 0;
  double total_price = 0;
  int priced = 0;
  for (const Domains::LocalAd& local_ad : domains.ads()) {
    prices_.push_back(prices[local_ad.ad]);
    total_length += static_cast<double>(problem.ads[local_ad.ad].length);
    total_price += prices[local_ad.ad];
    priced += static_cast<int>(prices[local_ad.ad] > 0);
  }
  typical_price_ = priced > 0 ? total_price / priced : static_cast<double>(problem.weight_step);
  scales_.assign(prices_.size(), 1);
  for (const SideRow& row : rows_) {
    double total = 0;
    for (const SideRow::Term& term : row.terms) total += term.coefficient;
    const double typical = total / size_of(row.terms);
    prices_.push_back(0);
    scales_.push_back(1 / (typical * std::max(typical, row.most)));
  }
  for (const Domains::LocalSlot& local_slot : domains.slots())
    widest_slot_ = std::max(widest_slot_, local_slot.choices.size());
  const std::size_t choices = domains.choices().size();
  direction_.resize(prices_.size());
  gains_.resize(choices);
  profits_.resize(choices);
  shares_.resize(choices);
  reduced_costs_.resize(choices);
  slot_profits_.resize(domains.slots().size());
}

// Profits are rounded up, so the only error that could raise the bound is that of adding doubles.
bool Lagrangian::exceeds_budget(double bound) const {
  constexpr double rounding = 1e-10;
  return bound > static_cast<double>(domains_->question().budget.weight) + rounding * (1 + magnitude_);
}

void Lagrangian::price_choices() {
  const auto& ads = domains_->ads();
  const auto& choices = domains_->choices();
  double greatest = std::numeric_limits<double>::min() * profit_range;
  for (std::size_t m = 0; m < ads.size(); ++m) {
    const Domains::LocalAd& local_ad = ads[m];
    greatest = std::max(greatest, prices_[m]);
    std::fill(gains_.begin() + local_ad.first_choice, gains_.begin() + local_ad.end_choice, prices_[m]);
    if (choices[local_ad.end_choice - 1].local_slot == none) {
      gains_[local_ad.end_choice - 1] -= static_cast<double>(domains_->problem().ads[local_ad.ad].weight);
    }
  }
  for (std::size_t r = 0; r < rows_.size(); ++r) {
    const double price = prices_[ads.size() + r];
    if (price == 0) continue;
    for (const SideRow::Term& term : rows_[r].terms) gains_[term.choice] -= price * term.coefficient;
  }
  profit_scale_ = profit_range / 2.0 / static_cast<double>(widest_slot_) / greatest;
  for (std::size_t c = 0; c < choices.size(); ++c) {
    const double scaled = std::max(gains_[c], -greatest) * profit_scale_;
    profits_[c] = static_cast<Profit>(scaled) + static_cast<Profit>(scaled > 0);
  }
}

double Lagrangian::price_slots() {
  double earned = 0;
  for (int local_slot = 0; local_slot < size_of(domains_->slots()); ++local_slot) {
    if (effort_->stopped()) return std::numeric_limits<double>::infinity();
    slot_profits_[local_slot] = knapsack_.solve(local_slot, profits_, chosen_);
    earned += slot_profits_[local_slot];
    for (const int choice : chosen_) {
      made_[choice] = 1;
      ++covers_[domains_->choices()[choice].local_ad];
    }
  }
  return earned / profit_scale_;
}

// The price of each ad, less what it gains by a choice that is taken or by being left out.
double Lagrangian::price_ads() {
  const auto& choices = domains_->choices();
  double worth = 0;
  for (int m = 0; m < size_of(domains_->ads()); ++m) {
    const Domains::LocalAd& local_ad = domains_->ads()[m];
    worth += prices_[m];
    magnitude_ += prices_[m];
    int choice = local_ad.end_choice - 1;
    if (local_ad.open == 1) {
      while (!choices[choice].open) --choice;
    } else if (choices[choice].local_slot != none || !choices[choice].open || gains_[choice] < 0 ||
               (covers_[m] > 0 && gains_[choice] == 0)) {
      continue;
    }
    worth -= gains_[choice];
    made_[choice] = 1;
    ++covers_[m];
  }
  return worth;
}

double Lagrangian::evaluate() {
  made_.assign(gains_.size(), 0);
  covers_.assign(domains_->ads().size(), 0);
  magnitude_ = 0;
  effort_->spend(10 + size_of(gains_) / 2);
  price_choices();
  double bound = -price_slots();
  bound += price_ads();
  for (std::size_t r = 0; r < rows_.size(); ++r) {
    const double allowed = prices_[covers_.size() + r] * rows_[r].most;
    bound -= allowed;
    magnitude_ += allowed;
  }
  return bound;
}

// Blends the new subgradient into the direction, which damps the zigzag of plain steps. Returns its squared length.
double Lagrangian::turn_direction(double weight) {
  for (std::size_t c = 0; c < shares_.size(); ++c) shares_[c] += weight * (made_[c] - shares_[c]);
  double squared = 0;
  for (std::size_t k = 0; k < prices_.size(); ++k) {
    double slope = 0;
    if (k < covers_.size()) {
      slope = 1 - covers_[k];
    } else {
      const SideRow& row = rows_[k - covers_.size()];
      slope = -row.most;
      for (const SideRow::Term& term : row.terms) slope += made_[term.choice] * term.coefficient;
      effort_->spend(size_of(row.terms) / 4);
    }
    if (prices_[k] <= 0) slope = std::max(slope, 0.0);
    direction_[k] += weight * (slope - direction_[k]);
    if (prices_[k] > 0 || direction_[k] > 0) squared += scales_[k] * direction_[k] * direction_[k];
  }
  return squared;
}

void Lagrangian::take_step(double length) {
  const auto& ads = domains_->ads();
  for (std::size_t k = 0; k < prices_.size(); ++k) {
    const double before = prices_[k];
    prices_[k] = std::max(0.0, before + length * scales_[k] * direction_[k]);
    if (k >= ads.size()) continue;
    // Above the cost of leaving the ad out, a higher price gains nothing.
    const int last = ads[k].end_choice - 1;
    const Domains::Choice& choice = domains_->choices()[last];
    if (choice.local_slot != none || !choice.open) continue;
    const Ad& ad = domains_->problem().ads[ads[k].ad];
    const bool charged = (ad.booked || domains_->problem().has_links) && !rows_.empty();
    prices_[k] = std::min(prices_[k], charged ? before - gains_[last] : static_cast<double>(ad.weight));
  }
}

void Lagrangian::offer_prices(std::vector<double> prices) {
  const double own = evaluate();
  prices_.swap(prices);
  if (evaluate() < own) prices_.swap(prices);
}

bool Lagrangian::refutes(const Ascent& ascent) {
  const auto budget = static_cast<double>(domains_->question().budget.weight);
  double step_size = ascent.step_size;
  int idle_steps = 0;
  best_bound_ = -std::numeric_limits<double>::infinity();
  best_prices_ = prices_;
  for (int step = 0; step < ascent.most_steps && (step == 0 || !effort_->used_up()); ++step) {
    const double bound = evaluate();
    if (bound > best_bound_) {
      best_bound_ = bound;
      best_prices_ = prices_;
      idle_steps = 0;
      if (exceeds_budget(bound)) {
        domains_->assert_no_schedule("the Lagrangian bound cuts off the known schedule");
        return true;
      }
    } else if (++idle_steps >= ascent.patience) {
      idle_steps = 0;
      step_size /= 2;
      if (step_size < tuning::least_step_size) break;
    }
    const double weight = std::max(tuning::least_blend, 1.0 / (step + 1));
    const double squared = turn_direction(weight);
    if (squared < 1e-12 || effort_->stopped()) break;
    const double target =
        std::min(budget, std::max(0.0, best_bound_) + typical_price_) + tuning::overshoot * typical_price_;
    take_step(step_size * weight * (target - bound) / squared);
  }
  prices_ = best_prices_;
  return false;
}

// Taking a choice forces the ad into that slot and out of all others, and each of them earns that much less.
int Lagrangian::close_by_reduced_cost() {
  const double bound = evaluate();
  const auto& choices = domains_->choices();
  std::vector<Profit> with(choices.size());
  std::vector<Profit> without(choices.size());
  for (int local_slot = 0; local_slot < size_of(domains_->slots()); ++local_slot) {
    if (effort_->stopped()) return 0;
    knapsack_.probe(local_slot, profits_, with, without);
  }
  const auto fall = [&](int c, bool taken) {
    if (choices[c].local_slot == none) return std::max(0.0, taken ? -gains_[c] : gains_[c]);
    const double kept = taken ? with[c] : without[c];
    return std::max(0.0, slot_profits_[choices[c].local_slot] - kept) / profit_scale_;
  };
  std::vector<int> excluded;
  for (const Domains::LocalAd& local_ad : domains_->ads()) {
    if (local_ad.open < 2) continue;
    double out_of_all = 0;
    for (int c = local_ad.first_choice; c < local_ad.end_choice; ++c)
      out_of_all += choices[c].open ? fall(c, false) : 0;
    for (int c = local_ad.first_choice; c < local_ad.end_choice; ++c) {
      if (!choices[c].open) continue;
      reduced_costs_[c] = out_of_all - fall(c, false) + fall(c, true);
      if (exceeds_budget(bound + reduced_costs_[c])) excluded.push_back(c);
    }
  }
  for (const int choice : excluded) domains_->close(choice);
  return size_of(excluded);
}

}  // namespace spotplan::search

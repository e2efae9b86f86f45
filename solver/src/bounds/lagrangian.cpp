#include "bounds/lagrangian.hpp"

#include <cmath>
#include <limits>

namespace spotplan::search {
namespace {

constexpr double least_step_size = 0.01;
constexpr double least_blend = 0.1;
constexpr double overshoot = 0.1;  // A step aims this far past the budget, in typical prices.

}  // namespace

Lagrangian::Lagrangian(Domains& domains, Effort& effort, std::span<const double> prices)
    : domains_(&domains), effort_(&effort), knapsack_(domains, effort), rows_(side_rows_of(domains)) {
  const Problem& problem = domains.problem();
  double total_length = 0;
  double total_price = 0;
  int priced = 0;
  for (const Domains::Member& member : domains.members()) {
    prices_.push_back(prices[member.ad]);
    total_length += static_cast<double>(problem.ads[member.ad].length);
    total_price += prices[member.ad];
    priced += static_cast<int>(prices[member.ad] > 0);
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
  for (const Domains::Bin& bin : domains.bins()) widest_bin_ = std::max(widest_bin_, bin.choices.size());
  const std::size_t choices = domains.choices().size();
  direction_.resize(prices_.size());
  gains_.resize(choices);
  profits_.resize(choices);
  shares_.resize(choices);
  reduced_costs_.resize(choices);
  bin_profits_.resize(domains.bins().size());
}

// Profits are rounded up, so the only error that could raise the bound is that of adding doubles.
bool Lagrangian::exceeds_budget(double bound) const {
  constexpr double rounding = 1e-10;
  return bound > static_cast<double>(domains_->question().budget.weight) + rounding * (1 + magnitude_);
}

void Lagrangian::price_choices() {
  const auto& members = domains_->members();
  const auto& choices = domains_->choices();
  double greatest = std::numeric_limits<double>::min() * profit_range;
  for (std::size_t m = 0; m < members.size(); ++m) {
    const Domains::Member& member = members[m];
    greatest = std::max(greatest, prices_[m]);
    std::fill(gains_.begin() + member.first_choice, gains_.begin() + member.end_choice, prices_[m]);
    if (choices[member.end_choice - 1].bin == none) {
      gains_[member.end_choice - 1] -= static_cast<double>(domains_->problem().ads[member.ad].weight);
    }
  }
  for (std::size_t r = 0; r < rows_.size(); ++r) {
    const double price = prices_[members.size() + r];
    if (price == 0) continue;
    for (const SideRow::Term& term : rows_[r].terms) gains_[term.choice] -= price * term.coefficient;
  }
  profit_scale_ = profit_range / 2.0 / static_cast<double>(widest_bin_) / greatest;
  for (std::size_t c = 0; c < choices.size(); ++c) {
    const double scaled = std::max(gains_[c], -greatest) * profit_scale_;
    profits_[c] = static_cast<Profit>(scaled) + static_cast<Profit>(scaled > 0);
  }
}

double Lagrangian::price_bins() {
  double earned = 0;
  for (int bin = 0; bin < size_of(domains_->bins()); ++bin) {
    if (effort_->stopped()) return std::numeric_limits<double>::infinity();
    bin_profits_[bin] = knapsack_.solve(bin, profits_, chosen_);
    earned += bin_profits_[bin];
    for (const int choice : chosen_) {
      made_[choice] = 1;
      ++covers_[domains_->choices()[choice].member];
    }
  }
  return earned / profit_scale_;
}

// The price of each member, less what it gains by a choice that is taken or by being left out.
double Lagrangian::price_members() {
  const auto& choices = domains_->choices();
  double worth = 0;
  for (int m = 0; m < size_of(domains_->members()); ++m) {
    const Domains::Member& member = domains_->members()[m];
    worth += prices_[m];
    magnitude_ += prices_[m];
    int choice = member.end_choice - 1;
    if (member.open == 1) {
      while (!choices[choice].open) --choice;
    } else if (choices[choice].bin != none || !choices[choice].open || gains_[choice] < 0 ||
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
  covers_.assign(domains_->members().size(), 0);
  magnitude_ = 0;
  effort_->spend(10 + size_of(gains_) / 2);
  price_choices();
  double bound = -price_bins();
  bound += price_members();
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
  const auto& members = domains_->members();
  for (std::size_t k = 0; k < prices_.size(); ++k) {
    const double before = prices_[k];
    prices_[k] = std::max(0.0, before + length * scales_[k] * direction_[k]);
    if (k >= members.size()) continue;
    // Above the cost of leaving the ad out, a higher price gains nothing.
    const int last = members[k].end_choice - 1;
    const Domains::Choice& choice = domains_->choices()[last];
    if (choice.bin != none || !choice.open) continue;
    const Ad& ad = domains_->problem().ads[members[k].ad];
    const bool charged = ad.booked && !rows_.empty();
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
      if (exceeds_budget(bound)) return true;
    } else if (++idle_steps >= ascent.patience) {
      idle_steps = 0;
      step_size /= 2;
      if (step_size < least_step_size) break;
    }
    const double weight = std::max(least_blend, 1.0 / (step + 1));
    const double squared = turn_direction(weight);
    if (squared < 1e-12 || effort_->stopped()) break;
    const double target = std::min(budget, std::max(0.0, best_bound_) + typical_price_) + overshoot * typical_price_;
    take_step(step_size * weight * (target - bound) / squared);
  }
  prices_ = best_prices_;
  return false;
}

// Taking a choice forces the ad into that bin and out of all others, and each of them earns that much less.
int Lagrangian::close_by_reduced_cost() {
  const double bound = evaluate();
  const auto& choices = domains_->choices();
  std::vector<Profit> with(choices.size());
  std::vector<Profit> without(choices.size());
  for (int bin = 0; bin < size_of(domains_->bins()); ++bin) {
    if (effort_->stopped()) return 0;
    knapsack_.probe(bin, profits_, with, without);
  }
  const auto fall = [&](int c, bool taken) {
    if (choices[c].bin == none) return std::max(0.0, taken ? -gains_[c] : gains_[c]);
    const double kept = taken ? with[c] : without[c];
    return std::max(0.0, bin_profits_[choices[c].bin] - kept) / profit_scale_;
  };
  std::vector<int> hopeless;
  for (const Domains::Member& member : domains_->members()) {
    if (member.open < 2) continue;
    double out_of_all = 0;
    for (int c = member.first_choice; c < member.end_choice; ++c) out_of_all += choices[c].open ? fall(c, false) : 0;
    for (int c = member.first_choice; c < member.end_choice; ++c) {
      if (!choices[c].open) continue;
      reduced_costs_[c] = out_of_all - fall(c, false) + fall(c, true);
      if (exceeds_budget(bound + reduced_costs_[c])) hopeless.push_back(c);
    }
  }
  for (const int choice : hopeless) domains_->close(choice);
  return size_of(hopeless);
}

}  // namespace spotplan::search

#pragma once

#include <span>
#include <vector>

#include "bounds/knapsack.hpp"
#include "bounds/side_rows.hpp"

namespace spotplan::search {

// Lagrangian relaxation: a lower bound on the weight left out. Each ad is given a price and may then air any number of
// times, so that each slot is a knapsack of its own. Whatever the prices, the ads are worth their sum and the slots can
// earn no more than their best sets: the rest is left out. It is the flow bound when prices are per second and ads may
// be split; whole ads and the constraints inside a slot make it stronger. Side rows are priced likewise.
class Lagrangian {
 public:
  // `prices` has one for each ad of the problem.
  Lagrangian(Domains& domains, Effort& effort, std::span<const double> prices);

  struct Ascent {
    int most_steps = 0;
    int patience = 0;  // Steps without gain before the step size is halved.
    double step_size = 1;
  };
  // Moves the prices towards a bound above the budget, by subgradient steps. True if it gets there.
  bool refutes(const Ascent& ascent);

  // Reduced-cost fixing: closes each choice that would lift the bound of the last `refutes` above the budget. Returns
  // how many.
  int close_by_reduced_cost();

  [[nodiscard]] double bound() const { return best_bound_; }
  [[nodiscard]] const std::vector<double>& prices() const { return prices_; }  // Of the local ads, then of the rows.
  void set_prices(const std::vector<double>& prices) { prices_ = prices; }
  // Takes these instead if they give a higher bound.
  void offer_prices(std::vector<double> prices);
  [[nodiscard]] const std::vector<SideRow>& rows() const { return rows_; }
  // How often a choice was made in the last steps: near a solution of the linear relaxation.
  [[nodiscard]] double share(int choice) const { return shares_[choice]; }
  [[nodiscard]] double reduced_cost(int choice) const { return reduced_costs_[choice]; }

 private:
  double evaluate();
  void price_choices();
  double price_slots();
  double price_ads();
  double turn_direction(double weight);
  void take_step(double length);
  [[nodiscard]] bool exceeds_budget(double bound) const;

  Domains* domains_;
  Effort* effort_;
  Knapsack knapsack_;
  std::vector<SideRow> rows_;
  std::size_t widest_slot_ = 1;
  double typical_price_ = 1;
  double magnitude_ = 0;

  std::vector<double> prices_;
  std::vector<double> best_prices_;
  std::vector<double> scales_;
  std::vector<double> direction_;
  double best_bound_ = 0;

  std::vector<double> gains_;  // For each choice: the price less the charges, and less the weight if left out.
  std::vector<Profit> profits_;
  double profit_scale_ = 1;
  std::vector<Profit> slot_profits_;
  std::vector<char> made_;
  std::vector<int> covers_;
  std::vector<int> chosen_;
  std::vector<double> shares_;
  std::vector<double> reduced_costs_;
};

}  // namespace spotplan::search

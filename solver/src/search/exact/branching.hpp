#pragma once

#include <optional>
#include <span>
#include <vector>

#include "bounds/lagrangian.hpp"
#include "bounds/linear_prices.hpp"

namespace spotplan::search {

// Branch and bound: depth first, an ad into a slot or not, pruned and narrowed by the Lagrangian bound. The two
// branches cover all schedules, so it is exact. Given only some of the ads it answers for a relaxation: `no` then holds
// for all of them, and `yes` says nothing.
class Branching {
 public:
  Branching(const Problem& problem, Effort& effort, const Question& question, std::span<const AdId> ads,
            std::span<const double> prices);

  // Before `run`: gives the linear relaxation so many passes in all, where it knows more than the flow.
  void price_root(int passes);
  // Bounds the root: `no` or `unknown`. May be called again, to go on from the prices reached.
  Answer bound_root(int most_steps);
  // Goes on from where the effort last ran out.
  Answer run();

  [[nodiscard]] const Sequences& found() const { return found_; }
  // From the root: no schedule that answers the question leaves out less.
  [[nodiscard]] Weight least_weight() const { return least_weight_; }
  // For each choice, how much of the root's distance to the budget taking it would use up. Above 1 if it is ruled out.
  [[nodiscard]] const std::vector<double>& shares_of_slack() const { return shares_of_slack_; }
  // Writes the root's prices of its ads.
  void export_prices(std::span<double> prices) const;
  [[nodiscard]] const Domains& domains() const { return domains_; }
  [[nodiscard]] const Lagrangian& lagrangian() const { return lagrangian_; }

 private:
  struct Decision {
    int choice = none;
    std::size_t mark = 0;
    std::vector<double> prices;
  };

  bool narrow(const Lagrangian::Ascent& ascent);
  [[nodiscard]] int choose();
  [[nodiscard]] int choose_joiner(int local_slot) const;
  Answer settle_leaf();
  bool backtrack();
  void restart();

  Effort* effort_;
  Domains domains_;
  Lagrangian lagrangian_;
  std::optional<LinearPrices> linear_;
  std::vector<Decision> decisions_;
  std::vector<double> root_prices_;
  std::vector<double> shares_of_slack_;
  std::vector<int> failures_;  // For each local ad: how often a branch on it has failed at once.
  int last_branched_ = none;
  int last_failed_ = none;
  int restarts_ = 0;
  std::int64_t failures_since_restart_ = 0;
  Weight least_weight_ = 0;
  bool refuted_ = false;
  Sequences found_;
};

}  // namespace spotplan::search

#pragma once

#include <vector>

#include "bounds/basis_inverse.hpp"
#include "search/local/best_subset.hpp"
#include "search/patterns/classes.hpp"

namespace spotplan::search {

// What one slot airs: a count of each class of ads, and last a 1 for the slot's own class. The index is the row.
using Pattern = std::vector<SparseEntry>;

// Gilmore and Gomory's linear program: use each pattern some fraction of times, so that the least is left out. The
// primal simplex method solves it, and a knapsack for each class of slots finds the pattern that enters next.
//
// `no` rests on the Lagrangian bound at the simplex method's prices, which holds at any: the ads are worth their
// prices, no slot earns more than its knapsack, and the rest is left out.
class PatternProgram {
 public:
  PatternProgram(const Problem& problem, const Classes& classes, const Question& question, Effort& effort);

  // Patterns that are worth a look before any knapsack.
  void suggest(const Sequences& sequences);
  // How many of each class are there: of ads, then of slots.
  [[nodiscard]] const std::vector<int>& counts() const { return counts_; }
  void set_counts(const std::vector<int>& counts);

  // `yes` if fractions of patterns meet the budget, or nearly. It goes on from where the effort last ran out.
  Answer solve();
  // After `yes`: the patterns in use, and how often.
  [[nodiscard]] std::vector<std::pair<double, const Pattern*>> solution() const;
  // After `no`: the ads that showed it.
  [[nodiscard]] std::vector<AdId> priced_ads() const;

 private:
  struct Column {
    std::vector<SparseEntry> entries;
    double cost = 0;
    bool is_pattern = false;
    double gain = 0;    // For each unit of it, at the present prices.
    double weight = 1;  // Devex's estimate of its edge's squared length.
  };

  [[nodiscard]] int slot_row(int slot_class) const { return size_of(classes_->of_ads) + slot_class; }
  void start_from_slacks();
  void compute_prices();
  [[nodiscard]] double gain_of(const Column& column) const;
  [[nodiscard]] bool is_within_counts(const Column& column) const;
  [[nodiscard]] int best_known_column() const;
  void forget_poor_patterns();
  void update_gains(double price_step, double weight);
  bool generate_patterns();
  void add_pattern(int slot_class, std::span<const AdId> ads);
  bool enter(int column);
  void replace(int position, Column column);

  const Problem* problem_;
  const Classes* classes_;
  Ms limit_;
  Effort* effort_;
  BestSubset knapsack_;
  BasisInverse inverse_;
  double budget_ = 0;  // On the scale of the costs, where a typical ad is 1.
  double highest_cost_ = 0;
  double last_gain_ = 0;
  int pivots_since_start_ = 0;
  std::vector<int> counts_;
  std::vector<Column> columns_;  // Each row's slack first. An ad's slack leaves it out.
  std::vector<Column> basis_;
  std::vector<double> values_;
  std::vector<double> prices_;
  std::vector<double> direction_;
  std::vector<double> dense_row_;
  std::vector<SparseEntry> inverse_row_;
  std::vector<AdId> ads_;
};

}  // namespace spotplan::search

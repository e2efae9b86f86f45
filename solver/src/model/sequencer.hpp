#pragma once

#include <functional>
#include <limits>
#include <span>
#include <vector>

#include "model/effort.hpp"
#include "model/order_search.hpp"
#include "model/question.hpp"

namespace spotplan::search {

// The ads that could still join a set: so many at most, and none shorter than this.
struct Company {
  int count = std::numeric_limits<int>::max();
  Ms shortest = 0;
};

// Every rule inside one break: can this slot take this set of ads, and in which order?
// Each ad must be allowed in the slot.
class Sequencer {
 public:
  Sequencer(const Problem& problem, Effort& effort) : problem_(&problem), effort_(&effort), search_(problem, effort) {}

  [[nodiscard]] bool is_valid(int slot, std::span<const int> order, Ms limit) const;

  // Puts the ads in a valid order. It gives up, with `false`, where that takes a long search.
  bool arrange(int slot, std::vector<int>& ads, Ms limit);

  // Like `arrange`, but a set that is too long or too many need only keep the other rules.
  bool arrange_overfull(int slot, std::vector<int>& ads, Ms limit);

  // False only if neither this set nor any larger one fits. Bounds may rely on it.
  bool could_hold(int slot, std::span<const int> ads, Ms limit, Company company = {});

  // Shows valid orders to `accept` until it takes one: all of them if `every_order`, else at most one.
  // Only the effort limits it.
  Answer find_order(int slot, std::span<const int> ads, Ms limit, bool every_order, const AcceptOrder& accept);

  [[nodiscard]] bool may_share_a_break(int ad, int other) const {
    return problem_->separation != Separation::per_break || !compete(problem_->ads[ad], problem_->ads[other]);
  }

 private:
  [[nodiscard]] bool keeps_set_rules(int slot, std::span<const int> ads) const;
  [[nodiscard]] bool keeps_rivals_out(std::span<const int> ads) const;
  [[nodiscard]] bool keeps_order_rules(std::span<const int> order) const;
  [[nodiscard]] bool keeps_windows(int slot, std::span<const int> order, Ms limit) const;
  Answer try_natural_order(int slot, std::vector<int>& ads, Ms limit);

  const Problem* problem_;
  Effort* effort_;
  OrderSearch search_;
  std::vector<std::pair<Ms, int>> ranked_;
  std::vector<int> scratch_;
};

}  // namespace spotplan::search

#pragma once

#include <vector>

#include "model/question.hpp"

namespace spotplan::search {

// A place is a slot, or one of the two that follow the slots.
struct Places {
  SlotId out;         // Left out, at the cost of the budget.
  SlotId unassigned;  // Not decided.

  explicit Places(const Problem& problem) : out(size_of(problem.slots)), unassigned(out + 1) {}
  [[nodiscard]] bool is_slot(SlotId place) const { return place < out; }
};

// `ad` goes from one place to another, and `other`, if any, comes back.
struct Exchange {
  AdId ad;
  SlotId from;
  SlotId to;
  AdId other;
};

// The limits that a search may overstep for a while, at a penalty: each slot's length and spot count, each airtime
// limit, the two budgets, and for each ad that it must not stay unassigned. Linked ads count as one, under their first.
class Overloads {
 public:
  explicit Overloads(const Problem& problem);

  // Every ad is unassigned. The penalties stay.
  void restart(const Loss& budget);
  // Keeps this share of what the penalties have risen by.
  void soften(double share);
  void apply(const Exchange& exchange);
  void penalise(int limit, double amount);

  // The search's innermost step, so the usual cases are spelt out.
  [[nodiscard, gnu::always_inline]] double cost_of(const Exchange& exchange) const {
    const auto [ad, from, to, other] = exchange;
    const int from_limit = sole_limit_[from];
    const int to_limit = sole_limit_[to];
    if (from_limit == not_simple || to_limit == not_simple) return cost_of_any(exchange);
    const Ms growth = lengths_[ad] - (other == none ? 0 : lengths_[other]);
    const double taken_up =
        limits_[unassigned_limit_of(ad)].penalty - (other == none ? 0 : limits_[unassigned_limit_of(other)].penalty);
    double cost = (from == places_.unassigned ? -taken_up : limits_[from].cost_of(-growth)) +
                  (to == places_.unassigned ? taken_up : limits_[to].cost_of(growth));
    if (from_limit != to_limit) {
      if (from_limit != none) cost += limits_[from_limit].cost_of(-growth);
      if (to_limit != none) cost += limits_[to_limit].cost_of(growth);
    }
    if (problem_->has_spot_limits) {
      const int added = spots_[ad] - (other == none ? 0 : spots_[other]);
      if (from != places_.unassigned) cost += limits_[spots_of(from)].cost_of(-added);
      if (to != places_.unassigned) cost += limits_[spots_of(to)].cost_of(added);
    }
    return cost;
  }

  [[nodiscard]] const std::vector<int>& exceeded() const { return exceeded_; }
  // Where an ad has to leave to ease the limit.
  [[nodiscard]] std::span<const SlotId> places_under(int limit) const;
  [[nodiscard]] AdId unassigned_ad_of(int limit) const { return AdId{limit - weight_budget_ - 2}; }
  // How often it has been penalised, roughly.
  [[nodiscard]] double pressure_on_slot(SlotId slot) const;
  [[nodiscard]] double pressure_on_ad(AdId ad) const { return limits_[unassigned_limit_of(ad)].pressure(); }

 private:
  struct Limit {
    Ms excess = 0;
    double penalty = 0;
    double unit = 0;  // The penalty at which a typical ad too many costs about 1.
    SlotId place;
    int listed_at = none;

    [[nodiscard]] double cost_of(Ms growth) const {
      return penalty * static_cast<double>(std::max<Ms>(0, excess + growth) - std::max<Ms>(0, excess));
    }
    [[nodiscard]] double pressure() const { return penalty / unit - 1; }
  };

  static constexpr int not_simple = -2;  // Being left out, or a slot under several airtime limits or shares.

  // The slots' lengths come first.
  [[nodiscard]] int spots_of(SlotId slot) const { return places_.out + slot; }
  [[nodiscard]] int airtime_of(int limit) const { return 2 * places_.out + limit; }
  [[nodiscard]] int weight_budget() const { return weight_budget_; }
  [[nodiscard]] int booked_budget() const { return weight_budget_ + 1; }
  [[nodiscard]] int unassigned_limit_of(AdId ad) const { return weight_budget_ + 2 + ad; }

  template <class Visit>
  void each_growth(const Exchange& exchange, int sign, Visit visit) const;
  [[nodiscard]] double cost_of_any(const Exchange& exchange) const;
  void grow(int limit, Ms growth);

  const Problem* problem_;
  Places places_;
  int weight_budget_;
  ByAd<Ms> lengths_;
  ByAd<int> spots_;
  std::vector<Limit> limits_;
  std::vector<int> sole_limit_;  // For each place: its one airtime limit, `none` or `not_simple`.
  std::vector<int> exceeded_;
  std::vector<int> penalised_;
  std::vector<std::vector<SlotId>> slots_under_;
};

}  // namespace spotplan::search

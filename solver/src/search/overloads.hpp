#pragma once

#include <vector>

#include "model/question.hpp"

namespace spotplan::search {

// A place is a slot, or one of the two that follow the slots.
struct Places {
  int out = 0;   // Left out, at the cost of the budget.
  int hand = 0;  // Not decided.

  explicit Places(const Problem& problem) : out(size_of(problem.slots)), hand(out + 1) {}
  [[nodiscard]] bool is_slot(int place) const { return place < out; }
};

// `ad` goes from one place to another, and `other`, if any, comes back.
struct Exchange {
  int ad = none;
  int from = none;
  int to = none;
  int other = none;
};

// The limits that a search may overstep for a while, at a penalty: each slot's length and spot count, each hourly
// cap, the two budgets, and for each ad that it must not stay in the hand.
class Overloads {
 public:
  explicit Overloads(const Problem& problem);

  // Every ad is in the hand. The penalties stay.
  void restart(const Loss& budget);
  // Keeps this share of what the penalties have risen by.
  void soften(double share);
  void apply(const Exchange& exchange);
  void penalise(int limit, double amount);

  // The search's innermost step, so the usual cases are spelt out.
  [[nodiscard, gnu::always_inline]] double cost_of(const Exchange& exchange) const {
    const auto [ad, from, to, other] = exchange;
    const int from_cap = cap_over_[from];
    const int to_cap = cap_over_[to];
    if (from_cap == intricate || to_cap == intricate) return cost_of_any(exchange);
    const Ms growth = lengths_[ad] - (other == none ? 0 : lengths_[other]);
    const double taken_up = limits_[hand_of(ad)].penalty - (other == none ? 0 : limits_[hand_of(other)].penalty);
    double cost = (from == places_.hand ? -taken_up : limits_[from].cost_of(-growth)) +
                  (to == places_.hand ? taken_up : limits_[to].cost_of(growth));
    if (from_cap != to_cap) {
      if (from_cap != none) cost += limits_[from_cap].cost_of(-growth);
      if (to_cap != none) cost += limits_[to_cap].cost_of(growth);
    }
    if (other == none && problem_->has_spot_limits) {
      if (from != places_.hand) cost += limits_[spots_of(from)].cost_of(-1);
      if (to != places_.hand) cost += limits_[spots_of(to)].cost_of(1);
    }
    return cost;
  }

  [[nodiscard]] const std::vector<int>& exceeded() const { return exceeded_; }
  // Where an ad has to leave to ease the limit.
  [[nodiscard]] std::span<const int> places_under(int limit) const;
  [[nodiscard]] int ad_in_hand(int limit) const { return limit >= hand_of(0) ? limit - hand_of(0) : none; }
  // How often it has been penalised, roughly.
  [[nodiscard]] double pressure_on_slot(int slot) const;
  [[nodiscard]] double pressure_on_ad(int ad) const { return limits_[hand_of(ad)].pressure(); }

 private:
  struct Limit {
    Ms excess = 0;
    double penalty = 0;
    double unit = 0;  // The penalty at which a typical ad too many costs about 1.
    int place = none;
    int listed_at = none;

    [[nodiscard]] double cost_of(Ms growth) const {
      return penalty * static_cast<double>(std::max<Ms>(0, excess + growth) - std::max<Ms>(0, excess));
    }
    [[nodiscard]] double pressure() const { return penalty / unit - 1; }
  };

  static constexpr int intricate = -2;  // Being left out, or a slot that crosses a capped hour.

  // The slots' lengths come first.
  [[nodiscard]] int spots_of(int slot) const { return places_.out + slot; }
  [[nodiscard]] int cap_of(int hour) const { return 2 * places_.out + hour; }
  [[nodiscard]] int weight_budget() const { return weight_budget_; }
  [[nodiscard]] int booked_budget() const { return weight_budget_ + 1; }
  [[nodiscard]] int hand_of(int ad) const { return weight_budget_ + 2 + ad; }

  template <class Visit>
  void each_growth(const Exchange& exchange, int sign, Visit visit) const;
  [[nodiscard]] double cost_of_any(const Exchange& exchange) const;
  void grow(int limit, Ms growth);

  const Problem* problem_;
  Places places_;
  int weight_budget_;
  std::vector<Ms> lengths_;
  std::vector<Limit> limits_;
  std::vector<int> cap_over_;  // For each place: the limit of its hour, `none` or `intricate`.
  std::vector<int> exceeded_;
  std::vector<int> penalised_;
  std::vector<std::vector<int>> slots_of_hour_;
};

}  // namespace spotplan::search

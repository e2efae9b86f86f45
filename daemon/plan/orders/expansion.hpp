#pragma once

#include <vector>

#include "plan/state/entities.hpp"
#include "spotplan/orders.hpp"

namespace spotplan {

// An order's airings as a plan holds them: without `meta`, which each spot gets with its copy.
class Expansion {
 public:
  explicit Expansion(const OrderState& state);

  [[nodiscard]] const std::vector<OrderPeriod>& periods() const { return periods_; }  // None once cancelled.
  [[nodiscard]] Time expiry(const OrderPeriod& period) const { return expiry_of(order_, period, clock_); }
  [[nodiscard]] Commercial airing(const OrderPeriod& period, int number) const {
    return airing_of(order_, period, number, clock_);
  }

 private:
  Order order_;
  ClockHours clock_;
  std::vector<OrderPeriod> periods_;
};

// Gives their terms to the airings that were stored without. Throws InputError for one that no order has.
void complete_airings(PlanState& plan);

}  // namespace spotplan

#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "messages/schedule_view.hpp"
#include "spotplan/rules.hpp"
#include "spotplan/schedule.hpp"

namespace spotplan {

// What has become of an order's airings. `aired`, `placed`, `unplaced` and `expired` add up to `ordered`.
struct OrderCounts {
  std::string order;
  std::int64_t ordered = 0;
  std::int64_t aired = 0;
  std::int64_t placed = 0;  // With locked spots and reserved room.
  std::int64_t unplaced = 0;
  std::int64_t expired = 0;
  std::int64_t missed = 0;  // As-run reports of a spot that did not air. It was planned again, so this adds to nothing.
  bool operator==(const OrderCounts&) const = default;
};

// All that can still change in a plan, as one problem for the solver.
struct WholePlan {
  // The open and later breaks, and every commercial that is still to be placed, the airings of orders among them.
  // Locked and aired spots are its `fixed_spots`. It has the fillers, and no `orders`.
  Instance instance;
  Lineup lineup;  // Where each commercial is now: its reserved room, or else its spot.
};

namespace running {

struct Ledger;

// Plan describes these three.
ScheduleView view_of_span(const Ledger& ledger, const ScheduleView& published, TimeSpan span);
std::vector<OrderCounts> order_counts_of(const Ledger& ledger);
WholePlan whole_plan_of(const Ledger& ledger);

}  // namespace running
}  // namespace spotplan

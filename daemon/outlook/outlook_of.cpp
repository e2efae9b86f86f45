#include "outlook/outlook_of.hpp"

namespace spotplan {

std::vector<Delivery> delivery_of(const Plan& plan) {
  std::vector<Delivery> delivery;
  for (const OrderCounts& counts : plan.order_counts()) {
    delivery.push_back(
        {counts.order, counts.ordered, counts.aired, counts.placed, counts.unplaced, counts.expired, counts.missed});
  }
  return delivery;
}

Outlook outlook_of(const Plan& plan) {
  const PlanningSettings& planning = plan.settings().planning;
  Reading reading = plan.settings().reading();
  reading.day_start = planning.day_start;
  Outlook outlook{plan.view_of({})};
  outlook.reports = {delivery_of(plan), avails_of(outlook.schedule, planning.rules, reading), planning.day_start};
  return outlook;
}

}  // namespace spotplan

#pragma once

#include "plan/plan.hpp"
#include "reports/reports.hpp"

namespace spotplan {

std::vector<Delivery> delivery_of(const Plan& plan);
// Every day that the plan remembers or knows of, and the reports on them.
Outlook outlook_of(const Plan& plan);

}  // namespace spotplan

#pragma once

#include <string>

#include "reports/reports.hpp"

namespace spotplan {

// The revision, the broadcast days that have breaks, and both reports.
std::string reports_json(const Outlook& outlook, const TimeZone& zone);
// The schedule of one broadcast day, with the fields by which the page tells the time.
std::string day_json(const Outlook& outlook, const TimeZone& zone, Date date);

}  // namespace spotplan

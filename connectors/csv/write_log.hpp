#pragma once

#include <ostream>

#include "messages/schedule_view.hpp"
#include "text/time_zone.hpp"

namespace spotplan {

// One row for each spot, filler, hole, empty break and unplaced commercial. No text in it can turn into a formula.
void write_csv_log(std::ostream& out, const ScheduleView& schedule, const TimeZone& zone);

}  // namespace spotplan

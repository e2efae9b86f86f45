#pragma once

#include <ostream>

#include "messages/schedule_view.hpp"
#include "text/time_zone.hpp"

namespace spotplan {

// The schedule for a person at a terminal. The verdict comes last, where it stays in sight.
void write_table(std::ostream& out, const ScheduleView& schedule, const TimeZone& zone);

}  // namespace spotplan

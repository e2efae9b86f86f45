#pragma once

#include <string>

#include "messages/schedule_view.hpp"

namespace spotplan {

// The schedule as one HTML file that loads nothing. Its clocks show `time_zone`, an IANA name.
std::string timeline_page(const ScheduleView& schedule, const std::string& time_zone);

// The same page without a schedule: it asks the server that it came from, and keeps asking.
std::string live_timeline_page();

}  // namespace spotplan

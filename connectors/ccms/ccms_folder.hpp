#pragma once

#include <map>
#include <ostream>
#include <string>

#include "messages/schedule_view.hpp"
#include "text/time_zone.hpp"

namespace spotplan {

struct CcmsOptions {
  std::string folder;
  std::map<std::string, std::string> ids;  // CCHHH, by channel.
};

// With a folder, writes a .SCH file for each channel and day into it, and lists them on `out`. Without, the schedule
// must be of one channel and day, and that goes to `out`. Throws InputError before it writes anything.
void write_ccms(std::ostream& out, const ScheduleView& schedule, const TimeZone& zone, const CcmsOptions& options);

}  // namespace spotplan

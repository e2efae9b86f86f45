#pragma once

#include <string>

#include "json/json_writer.hpp"
#include "messages/schedule_view.hpp"
#include "reports/reports.hpp"
#include "text/time_zone.hpp"

namespace spotplan {

// The schedule as one HTML file that loads nothing. Its clocks show the time in `zone`.
std::string timeline_page(const ScheduleView& schedule, const TimeZone& zone, const Reports* reports = nullptr);

// The same page without a schedule: it asks the server that it came from, and keeps asking.
std::string live_timeline_page();

// The fields by which the page tells the time, so that it needs no time zone database of its own.
void write_clock_fields(JsonWriter& json, const ScheduleView& schedule, const TimeZone& zone);

}  // namespace spotplan

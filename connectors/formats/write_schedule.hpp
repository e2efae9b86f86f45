#pragma once

#include <optional>
#include <ostream>
#include <string>
#include <vector>

#include "ccms/ccms_folder.hpp"
#include "messages/schedule_view.hpp"
#include "text/time_zone.hpp"
#include "text/timecode.hpp"

namespace spotplan {

struct Reports;

struct OutputOptions {
  std::string format = "table";
  TimeZone time_zone;
  std::optional<FrameRate> frame_rate;
  std::vector<std::string> channels;  // Only these. Empty: all.
  bool byte_order_mark = false;       // For CSV: Excel needs one to read UTF-8.
  const Reports* reports = nullptr;   // For HTML: its delivery and avails views.
  Length day_start{};
  CcmsOptions ccms;
};

std::vector<std::string> schedule_formats();

// Ends with a line end. Throws InputError for an unknown format or channel.
void write_schedule(std::ostream& out, const ScheduleView& schedule, const OutputOptions& options);

}  // namespace spotplan

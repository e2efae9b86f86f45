#include "formats/write_schedule.hpp"

#include <algorithm>

#include "bxf/write_bxf.hpp"
#include "csv/write_log.hpp"
#include "formats/table.hpp"
#include "json/schedule_json.hpp"
#include "text/errors.hpp"
#include "text/words.hpp"
#include "timeline/timeline_page.hpp"

namespace spotplan {
namespace {

ScheduleView only_channels(ScheduleView schedule, const std::vector<std::string>& wanted) {
  std::vector<std::string_view> known;
  known.reserve(schedule.channels.size());
  for (const ChannelView& channel : schedule.channels) known.emplace_back(channel.channel);
  for (const std::string& name : wanted) {
    if (std::ranges::count(known, name) > 0) continue;
    throw InputError("--channel: the schedule has no channel " + in_quotes(name) +
                     (known.empty() ? "" : "; the nearest is " + in_quotes(nearest_word(name, known))));
  }
  std::erase_if(schedule.channels, [&](const ChannelView& c) { return std::ranges::count(wanted, c.channel) == 0; });
  return schedule;
}

void write_whole(std::ostream& out, const ScheduleView& schedule, const OutputOptions& options) {
  if (options.format == "table") {
    write_table(out, schedule, options.time_zone);
  } else if (options.format == "json") {
    out << to_json(schedule) << '\n';
  } else if (options.format == "csv") {
    write_csv_log(out << (options.byte_order_mark ? "\ufeff" : ""), schedule, options.time_zone);
  } else if (options.format == "bxf") {
    const Time now = std::chrono::floor<Length>(std::chrono::system_clock::now());
    write_bxf(out, schedule, {now, options.time_zone, options.frame_rate, options.day_start});
  } else if (options.format == "ccms") {
    write_ccms(out, schedule, options.time_zone, options.ccms);
  } else if (options.format == "html") {
    const std::string page = timeline_page(schedule, options.time_zone, options.reports);
    out << page << (page.ends_with('\n') ? "" : "\n");
  } else {
    throw InputError("--format: " + in_quotes(options.format) + " is not one of " + joined(schedule_formats(), ", "));
  }
}

}  // namespace

std::vector<std::string> schedule_formats() { return {"table", "json", "csv", "bxf", "ccms", "html"}; }

void write_schedule(std::ostream& out, const ScheduleView& schedule, const OutputOptions& options) {
  if (options.channels.empty()) {
    write_whole(out, schedule, options);
  } else {
    write_whole(out, only_channels(schedule, options.channels), options);
  }
}

}  // namespace spotplan

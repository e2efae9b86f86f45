#include "timeline/timeline_page.hpp"

#include <algorithm>

#include "json/schedule_json.hpp"
#include "page_text.hpp"

namespace spotplan {
namespace {

// In JSON a "<" can only stand inside a string, where its escape means the same and cannot end the script element.
std::string page_holding(std::string_view json) {
  std::string page{page_before_data};
  for (const char letter : json) {
    if (letter == '<') {
      page += "\\u003c";
    } else {
      page += letter;
    }
  }
  return page.append(page_after_data);
}

}  // namespace

void write_clock_fields(JsonWriter& json, const ScheduleView& schedule, const TimeZone& zone) {
  const auto& running = schedule.summary.running;
  Time from = running ? running->now : latest_time;
  Time to = running ? running->now : earliest_time;
  for (const ChannelView& channel : schedule.channels) {
    if (channel.breaks.empty()) continue;
    from = std::min(from, channel.breaks.front().start);
    to = std::max(to, channel.breaks.back().end);
  }
  from = std::min(from, to);

  constexpr std::chrono::days room_to_scroll{1};
  json.field("time_zone", zone.name()).key("utc_offsets").open_list();
  for (const ClockHours::Offset& offset : zone.clock_hours(from - room_to_scroll, to + room_to_scroll).offsets) {
    json.open_object().field("from", std::max(offset.from, earliest_time));
    json.field("ahead", offset.ahead_of_utc).close_object();
  }
  json.close_list();
}

std::string timeline_page(const ScheduleView& schedule, const TimeZone& zone, const Reports* reports) {
  JsonWriter json;
  write_clock_fields(json.open_object(), schedule, zone);
  if (reports != nullptr) write_report_fields(json, *reports);
  json.key("schedule").raw(to_json(schedule));
  return page_holding(json.close_object().take());
}

std::string live_timeline_page() { return page_holding("null"); }

}  // namespace spotplan

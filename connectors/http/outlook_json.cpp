#include "http/outlook_json.hpp"

#include <algorithm>
#include <set>

#include "json/schedule_json.hpp"
#include "reports/broadcast_day.hpp"
#include "text/format.hpp"
#include "timeline/timeline_page.hpp"

namespace spotplan {

std::string reports_json(const Outlook& outlook, const TimeZone& zone) {
  std::set<Date> days;
  for (const ChannelView& channel : outlook.schedule.channels) {
    for (const BreakView& slot : channel.breaks)
      days.insert(broadcast_date(slot.start, zone, outlook.reports.day_start));
  }
  JsonWriter json;
  json.open_object();
  if (const auto& running = outlook.schedule.summary.running) {
    json.field("plan", running->plan).field("revision", running->revision).field("now", running->now);
  }
  json.key("days").open_list();
  for (const Date date : days) json.value(format_date(WallTime{date}));
  write_report_fields(json.close_list(), outlook.reports);
  return json.close_object().take();
}

std::string day_json(const Outlook& outlook, const TimeZone& zone, Date date) {
  const TimeSpan span = broadcast_day(date, zone, outlook.reports.day_start);
  ScheduleView day{.summary = outlook.schedule.summary, .unplaced = outlook.schedule.unplaced};
  for (const auto& [channel, breaks] : outlook.schedule.channels) {
    const auto first = std::ranges::lower_bound(breaks, span.from, {}, &BreakView::start);
    const auto last = std::ranges::lower_bound(breaks, span.until, {}, &BreakView::start);
    if (first != last) day.channels.push_back({channel, {first, last}});
  }
  JsonWriter json;
  write_clock_fields(json.open_object(), day, zone);
  return json.key("schedule").raw(to_json(day)).close_object().take();
}

}  // namespace spotplan

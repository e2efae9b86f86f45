#include <algorithm>
#include <map>

#include "reports/broadcast_day.hpp"
#include "reports/reports.hpp"
#include "spotplan/fill.hpp"
#include "spotplan/sellable_time.hpp"

namespace spotplan {
namespace {

using NamedDaypart = std::pair<std::string, Daypart>;

std::vector<NamedDaypart> dayparts_by_start(const Reading& reading) {
  if (reading.dayparts.empty()) return {{"all", whole_day(reading.day_start)}};
  std::vector<NamedDaypart> dayparts{reading.dayparts.begin(), reading.dayparts.end()};
  std::ranges::stable_sort(dayparts, {}, [](const NamedDaypart& named) { return named.second.start; });
  return dayparts;
}

std::vector<TimeSpan> spans_of_spots(const BreakView& slot) {
  std::vector<TimeSpan> spans;
  spans.reserve(slot.spots.size());
  for (const SpotView& spot : slot.spots) spans.push_back({spot.start, spot.end});
  return spans;
}

struct DaypartTotals {
  Length capacity{};
  Length sold{};
  std::vector<TimeSpan> unsold;
};

void add_channel(const ChannelView& channel, const Rules& rules, const Reading& reading, std::vector<Avail>& avails) {
  constexpr std::chrono::days margin{3};
  const std::vector<NamedDaypart> dayparts = dayparts_by_start(reading);
  const ClockHours clock =
      reading.time_zone.clock_hours(channel.breaks.front().start - margin, channel.breaks.back().end + margin);
  std::map<Date, std::vector<DaypartTotals>> days;
  std::vector<TimeSpan> on_air;
  for (const BreakView& slot : channel.breaks) {
    const std::vector<TimeSpan> spots = spans_of_spots(slot);
    on_air.insert(on_air.end(), spots.begin(), spots.end());
    const auto unsold = slot.locked ? std::vector<TimeSpan>{} : holes_in({slot.start, slot.end}, spots);
    for (std::size_t d = 0; d < dayparts.size(); ++d) {
      const std::optional<Date> date = date_in(dayparts[d].second, clock, slot.start);
      if (!date) continue;
      DaypartTotals& totals = days.try_emplace(*date, dayparts.size()).first->second[d];
      totals.capacity += slot.end - slot.start;
      totals.sold += slot.end - slot.start - slot.free();
      totals.unsold.insert(totals.unsold.end(), unsold.begin(), unsold.end());
    }
  }
  for (const auto& [date, totals] : days) {
    for (std::size_t d = 0; d < dayparts.size(); ++d) {
      const Length free = sellable_time(rules, clock, channel.channel, {on_air, totals[d].unsold});
      avails.push_back({channel.channel, date, dayparts[d].first, totals[d].capacity, totals[d].sold, free});
    }
  }
}

}  // namespace

std::vector<Avail> avails_of(const ScheduleView& schedule, const Rules& rules, const Reading& reading) {
  std::vector<Avail> avails;
  for (const ChannelView& channel : schedule.channels) {
    if (!channel.breaks.empty()) add_channel(channel, rules, reading, avails);
  }
  return avails;
}

}  // namespace spotplan

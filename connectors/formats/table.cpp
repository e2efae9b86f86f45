#include "formats/table.hpp"

#include <algorithm>

#include "json/meta.hpp"
#include "text/format.hpp"
#include "text/words.hpp"

namespace spotplan {
namespace {

using Cells = std::vector<std::string>;

std::size_t characters_in(std::string_view text) {
  return static_cast<std::size_t>(
      std::ranges::count_if(text, [](unsigned char byte) { return (byte & 0xc0U) != 0x80; }));
}

// Rows of several cells line up with each other. A row of one cell is a heading.
void write_aligned(std::ostream& out, const std::vector<Cells>& rows) {
  constexpr std::size_t widest = 40;  // One long id should not push every row off the screen.
  std::vector<std::size_t> widths;
  for (const Cells& row : rows) {
    widths.resize(std::max(widths.size(), row.size()));
    for (std::size_t k = 0; k + 1 < row.size(); ++k) widths[k] = std::clamp(characters_in(row[k]), widths[k], widest);
  }
  for (const Cells& row : rows) {
    std::string line;
    for (std::size_t k = 0; k < row.size(); ++k) {
      line.append(row[k]).append(widths[k] - std::min(widths[k], characters_in(row[k])) + 2, ' ');
    }
    out << line.erase(line.find_last_not_of(' ') + 1) << '\n';
  }
}

std::string seconds_text(Length length) { return format_seconds(length) + " s"; }

std::string lateness_words(Length lateness) {
  if (lateness == Length{}) return "on time";
  return lateness > Length{} ? seconds_text(lateness) + " LATE" : seconds_text(-lateness) + " early";
}

std::string remarks_on(const SpotView& spot) {
  Cells remarks;
  if (spot.make_good) remarks.emplace_back("make-good");
  for (const std::string_view key : {"advertiser", "title"}) {
    if (std::string text = meta_text(spot.meta, key); !text.empty()) remarks.push_back(std::move(text));
  }
  return printable(joined(remarks, ", "));
}

std::string break_heading(const BreakView& slot, const TimeZone& zone) {
  const WallTime start = zone.wall_time(slot.start);
  return "  " + printable(slot.id) + ": " + format_date(start) + ' ' + format_clock(start) + " to " +
         format_clock(zone.wall_time(slot.end)) + ", level " + std::to_string(slot.level) + ", " +
         (slot.free() == Length{} ? "full" : seconds_text(slot.free()) + " free") + (slot.locked ? ", locked" : "");
}

std::vector<Cells> channel_rows(const ScheduleView& schedule, const TimeZone& zone) {
  std::vector<Cells> rows;
  for (const ChannelView& channel : schedule.channels) {
    rows.push_back({printable(channel.channel)});
    for (const BreakView& slot : channel.breaks) {
      rows.push_back({break_heading(slot, zone)});
      for (const SpotView& spot : slot.spots) {
        rows.push_back({"    " + format_clock(zone.wall_time(spot.start)), printable(spot.commercial),
                        seconds_text(spot.end - spot.start), lateness_words(spot.lateness), remarks_on(spot)});
      }
    }
    rows.emplace_back();
  }
  return rows;
}

std::vector<Cells> unplaced_rows(const ScheduleView& schedule) {
  if (schedule.unplaced.empty()) return {};
  std::vector<Cells> rows{{"Unplaced"}};
  for (const auto& [commercial, reason, detail] : schedule.unplaced) {
    rows.push_back({"  " + printable(commercial), std::string{name_of(reason)}, printable(detail)});
  }
  rows.emplace_back();
  return rows;
}

std::string first_few(const Cells& ids) {
  constexpr std::size_t few = 8;
  const std::string more = ids.size() > few ? " and more" : "";
  return printable(joined(std::span{ids}.first(std::min(ids.size(), few)), ", ")) + more;
}

std::string status_words(const ScheduleSummary& summary) {
  if (summary.status == Status::optimal) return "optimal: proven best";
  if (summary.status == Status::good_enough) return "good_enough: it meets the lateness goal";
  const Bounds& bounds = summary.bounds;
  if (bounds.unplaced_weight < summary.unplaced_weight) {
    return "feasible: not proven best; the unplaced weight is at least " + std::to_string(bounds.unplaced_weight);
  }
  return "feasible: not proven best" +
         (bounds.max_lateness ? "; the maximum lateness is at least " + seconds_text(*bounds.max_lateness) : "");
}

std::vector<Cells> verdict_rows(const ScheduleView& schedule, const TimeZone& zone) {
  const ScheduleSummary& summary = schedule.summary;
  std::size_t placed = 0;
  for (const ChannelView& channel : schedule.channels) {
    for (const BreakView& slot : channel.breaks) placed += slot.spots.size();
  }
  std::vector<Cells> rows;
  std::string counts = std::to_string(placed) + " placed, " + std::to_string(schedule.unplaced.size()) + " unplaced";
  if (summary.unplaced_weight > 0) counts += " (weight " + std::to_string(summary.unplaced_weight) + ')';
  if (summary.stats.moves > 0) counts += ", " + std::to_string(summary.stats.moves) + " moved or bumped";
  if (const auto& running = summary.running) {
    counts += ", " + std::to_string(running->waiting) + " waiting";
    rows.push_back({"Plan", printable(running->plan) + ", revision " + std::to_string(running->revision) + " at " +
                                format_clock(zone.wall_time(running->now))});
  }
  rows.push_back({"Times", zone.name()});
  rows.push_back({"Commercials", counts});
  if (summary.max_lateness) {
    const BottleneckView& cause = summary.bottleneck;
    const std::string by = (cause.proven ? ", forced by " : ", reached by ") + first_few(cause.commercials) +
                           (cause.breaks.empty() ? "" : " in " + first_few(cause.breaks));
    rows.push_back({"Max lateness", seconds_text(*summary.max_lateness) + (cause.commercials.empty() ? "" : by)});
  }
  rows.push_back(
      {"Status", status_words(summary) + " (" + format_thousandths(summary.stats.solve_time.count()) + " ms)"});
  return rows;
}

}  // namespace

void write_table(std::ostream& out, const ScheduleView& schedule, const TimeZone& zone) {
  write_aligned(out, channel_rows(schedule, zone));
  write_aligned(out, unplaced_rows(schedule));
  write_aligned(out, verdict_rows(schedule, zone));
}

}  // namespace spotplan

#include "formats/table.hpp"

#include <algorithm>
#include <map>

#include "formats/aligned_rows.hpp"
#include "json/meta.hpp"
#include "messages/unsold_time.hpp"
#include "text/format.hpp"
#include "text/words.hpp"

namespace spotplan {
namespace {

std::string lateness_words(Length lateness) {
  if (lateness == Length{}) return "on time";
  return lateness > Length{} ? seconds_text(lateness) + " LATE" : seconds_text(-lateness) + " early";
}

std::string remarks_on(const SpotView& spot) {
  Cells remarks{spot.aired ? "aired" : "", spot.make_good ? "make-good" : "",
                spot.advertiser.empty() ? meta_text(spot.meta, "advertiser") : spot.advertiser,
                meta_text(spot.meta, "title"), spot.copy.empty() ? "" : "copy " + spot.copy};
  std::erase(remarks, "");
  return printable(joined(remarks, ", "));
}

std::string break_heading(const BreakView& slot, const TimeZone& zone) {
  const WallTime start = zone.wall_time(slot.start);
  Cells facts{format_date(start) + ' ' + format_clock(start) + " to " + format_clock(zone.wall_time(slot.end)),
              "level " + std::to_string(slot.level),
              slot.free() <= rounding_remainder ? "full" : seconds_text(slot.free()) + " free"};
  if (slot.locked) facts.emplace_back("locked");
  if (slot.provisional) facts.emplace_back("provisional");
  if (slot.floats_by > Length{}) facts.push_back("waits for its cue, within " + format_length(slot.floats_by));
  return "  " + printable(slot.id) + ": " + joined(facts, ", ");
}

// Its spots, fill and holes, in order of time. Without fillers, the time after the last spot is just free.
void add_break_rows(const BreakView& slot, const TimeZone& zone, std::vector<Cells>& rows) {
  std::multimap<Time, Cells> by_time;
  const auto add = [&](TimeSpan span, const std::string& name, const std::string& kind, const std::string& remarks) {
    by_time.emplace(span.from, Cells{"    " + format_clock(zone.wall_time(span.from)), printable(name),
                                     seconds_text(span.until - span.from), kind, remarks});
  };
  for (const SpotView& spot : slot.spots) {
    add({spot.start, spot.end}, spot.commercial, lateness_words(spot.lateness), remarks_on(spot));
  }
  for (const FillView& fill : slot.fill.value_or(std::vector<FillView>{})) {
    add({fill.start, fill.end}, fill.filler, "fill", printable(meta_text(fill.meta, "title")));
  }
  for (const TimeSpan& hole : uncovered_spans(slot)) {
    const bool is_shown = hole.until - hole.from > rounding_remainder && (slot.fill || hole.until < slot.end);
    if (is_shown) add(hole, "-", hole.until < slot.end ? "HOLE" : "UNFILLED", "");
  }
  for (auto& [start, cells] : by_time) rows.push_back(std::move(cells));
}

std::vector<Cells> channel_rows(const ScheduleView& schedule, const TimeZone& zone) {
  std::vector<Cells> rows;
  for (const ChannelView& channel : schedule.channels) {
    rows.push_back({printable(channel.channel)});
    for (const BreakView& slot : channel.breaks) {
      rows.push_back({break_heading(slot, zone)});
      add_break_rows(slot, zone, rows);
    }
    rows.emplace_back();
  }
  return rows;
}

std::vector<Cells> unplaced_rows(const std::string& heading, const std::vector<UnplacedView>& entries) {
  if (entries.empty()) return {};
  std::vector<Cells> rows{{heading}};
  for (const auto& [commercial, reason, detail] : entries) {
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
  std::size_t provisional = 0;
  for (const ChannelView& channel : schedule.channels) {
    for (const BreakView& slot : channel.breaks) (slot.provisional ? provisional : placed) += slot.spots.size();
  }
  std::vector<Cells> rows;
  std::string counts = std::to_string(placed) + " placed, " + std::to_string(schedule.unplaced.size()) + " unplaced";
  if (summary.unplaced_weight > 0) counts += " (weight " + std::to_string(summary.unplaced_weight) + ')';
  if (provisional > 0) counts += ", " + std::to_string(provisional) + " provisional";
  if (summary.stats.moves > 0) counts += ", " + std::to_string(summary.stats.moves) + " moved or bumped";
  if (const auto& running = summary.running) {
    counts += ", " + std::to_string(running->waiting) + " waiting";
    if (const AtRiskView& risk = running->at_risk; risk.count > 0) {
      counts += ", " + std::to_string(risk.count) + " at risk (weight " + std::to_string(risk.weight) + ')';
    }
    rows.push_back({"Plan", printable(running->plan) + ", revision " + std::to_string(running->revision) + " at " +
                                format_clock(zone.wall_time(running->now))});
  }
  rows.push_back({"Times", zone.name()});
  rows.push_back({"Commercials", counts});
  if (const Length unfilled = unfilled_time(schedule); unfilled > Length{}) {
    rows.push_back({"Unfilled", seconds_text(unfilled) + " that no filler covers"});
  }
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
  write_aligned(out, unplaced_rows("Unplaced", schedule.unplaced));
  if (const auto& running = schedule.summary.running) {
    write_aligned(out, unplaced_rows("At risk: no room beyond the horizon", running->at_risk.commercials));
  }
  write_aligned(out, verdict_rows(schedule, zone));
}

}  // namespace spotplan

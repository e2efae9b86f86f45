#include "client/narration.hpp"

#include <algorithm>
#include <iomanip>
#include <map>
#include <set>
#include <sstream>

#include "messages/unsold_time.hpp"
#include "text/format.hpp"
#include "text/words.hpp"

namespace spotplan {
namespace {

constexpr std::size_t most_changes_told = 6;

std::ostream& line_of(std::ostream& out, std::string_view label) {
  return out << "    " << std::left << std::setw(8) << label << ' ';
}

void tell_heading(std::ostream& out, const ScheduleSummary& summary) {
  out << "  Revision " << summary.running.value().revision << ": " << name_of(summary.status)
      << (summary.status == Status::optimal ? " (proven best)" : "") << ", unplaced weight " << summary.unplaced_weight;
  if (summary.max_lateness) out << ", maximum lateness " << format_seconds(*summary.max_lateness) << " s";
  out << ", solved in " << format_thousandths(summary.stats.solve_time.count()) << " ms\n";
}

void tell_moves(std::ostream& out, std::string_view verb, const std::vector<Move>& moves) {
  if (moves.size() > most_changes_told) {
    line_of(out, verb) << moves.size() << " commercials\n";
    return;
  }
  for (const Move& move : moves) {
    line_of(out, verb) << printable(move.commercial);
    if (!move.from.empty()) out << " from " << printable(move.from);
    if (!move.to.empty()) out << (move.from.empty() ? " in " : " to ") << printable(move.to);
    out << '\n';
  }
}

void tell_break(std::ostream& out, const BreakView& slot, const TimeZone& zone) {
  line_of(out, printable(slot.id)) << format_clock(zone.wall_time(slot.start)) << " |";
  for (const SpotView& spot : slot.spots) {
    out << ' ' << printable(spot.commercial) << ' ' << format_seconds(spot.end - spot.start) << 's';
    if (!spot.copy.empty()) out << " copy " << printable(spot.copy);
    if (spot.make_good) out << " make-good";
    if (spot.lateness > Length::zero()) out << " late";
    out << " |";
  }
  for (const FillView& fill : slot.fill.value_or(std::vector<FillView>{})) {
    out << " fill " << printable(fill.filler) << ' ' << format_seconds(fill.end - fill.start) << "s |";
  }
  if (const Length left = unfilled_time(slot); left > rounding_remainder) {
    out << ' ' << format_seconds(left) << (slot.fill ? "s unfilled |" : "s free |");
  }
  out << (slot.floats_by > Length::zero() ? " waits for its cue" : "") << (slot.locked ? " locked\n" : "\n");
}

void tell_newly_listed(std::ostream& out, std::string_view label, const std::vector<UnplacedView>& before,
                       const std::vector<UnplacedView>& after) {
  std::set<std::pair<std::string_view, Reason>> known;
  for (const UnplacedView& entry : before) known.emplace(entry.commercial, entry.reason);
  for (const UnplacedView& entry : after) {
    if (known.contains({entry.commercial, entry.reason})) continue;
    line_of(out, label) << printable(entry.commercial) << ": " << printable(entry.detail) << '\n';
  }
}

void tell_changed_breaks(std::ostream& out, const ScheduleView& before, const ScheduleView& after,
                         const TimeZone& zone) {
  std::map<std::string_view, const BreakView*> former;
  for (const ChannelView& channel : before.channels) {
    for (const BreakView& slot : channel.breaks) former.emplace(slot.id, &slot);
  }
  for (const ChannelView& channel : after.channels) {
    for (const BreakView& slot : channel.breaks) {
      const auto same_id = former.extract(slot.id);
      if (!same_id || *same_id.mapped() != slot) tell_break(out, slot, zone);
    }
  }
  for (const auto& [id, slot] : former) {
    line_of(out, printable(id)) << (slot->end <= after.summary.running->now ? "has ended\n" : "is gone\n");
  }
}

}  // namespace

std::string narration(const ScheduleView& before, const ScheduleView& after, const TimeZone& zone) {
  std::ostringstream out;
  tell_heading(out, after.summary);
  const Changes& changes = after.summary.running.value().changes;
  tell_moves(out, "placed", changes.placed);
  tell_moves(out, "moved", changes.moved);
  tell_moves(out, "bumped", changes.bumped);
  tell_newly_listed(out, "unplaced", before.unplaced, after.unplaced);
  tell_newly_listed(out, "at risk", before.summary.running.value_or(RevisionView{}).at_risk.commercials,
                    after.summary.running.value().at_risk.commercials);
  tell_changed_breaks(out, before, after, zone);
  return std::move(out).str();
}

}  // namespace spotplan

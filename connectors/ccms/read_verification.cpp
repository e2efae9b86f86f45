#include "ccms/read_verification.hpp"

#include <algorithm>
#include <map>

#include "text/words.hpp"

namespace spotplan {
namespace {

constexpr std::string_view not_reached = "0000";
constexpr std::string_view aired = "0001";
constexpr std::string_view not_run = "0002";  // Some inserters begin the day with this on every line.

bool is_failure(const CcmsLine& line) {
  return !line.skips_break && !line.is_fill && line.status != not_reached && line.status != aired;
}

struct PlannedSpot {
  Missed ids;
  WallTime start;
  std::string reference;
  bool is_make_good = false;
  bool is_fixed = false;
  bool is_matched = false;
};

const ChannelView& channel_of(const CcmsFile& file, const ScheduleView& schedule) {
  for (const ChannelView& channel : schedule.channels) {
    const bool has_its_id = !file.ccms_id.empty() && ccms_id_of(channel) == file.ccms_id;
    if (file.channel.empty() ? has_its_id : channel.channel == file.channel) return channel;
  }
  if (!file.channel.empty())
    throw SyntaxError(0, "the plan has no break on " + in_quotes(file.channel) + " on that day");
  const bool names_another =
      schedule.channels.size() == 1 && !file.ccms_id.empty() && !ccms_id_of(schedule.channels.front()).empty();
  if (schedule.channels.size() == 1 && !names_another) return schedule.channels.front();
  throw SyntaxError(0, "it is not clear which of the plan's channels this is about; put --set channel=NAME before it");
}

// Gives each line its own spot, so that a failure is never pinned on a twin that aired.
class SpotMatcher {
 public:
  SpotMatcher(const std::vector<CcmsLine>& lines, const ChannelView& channel, const TimeZone& zone)
      : spots_of_lines(lines.size()), lines_(lines) {
    for (const BreakView& slot : channel.breaks) {
      for (const SpotView& spot : slot.spots) {
        by_spot_id_[ccms_spot_id(spot.meta, spot.copy, spot.commercial)].push_back(
            {{spot.commercial, slot.id},
             zone.wall_time(spot.start),
             spot_reference(spot.commercial, slot.id),
             spot.make_good,
             slot.locked || spot.aired});
      }
    }
    match([](const CcmsLine& line, const PlannedSpot& spot) {
      return line.reference.empty() ? abs(spot.start - line.time) < std::chrono::seconds{1}
                                    : line.reference == spot.reference;
    });
    // A cue or an overrun has moved its break since the .SCH was written. A make-good may be newer than that.
    match([](const CcmsLine& line, const PlannedSpot& spot) {
      const WallTime opens = std::chrono::floor<std::chrono::days>(line.time - line.window_start) + line.window_start;
      return line.reference.empty() && !spot.is_make_good && spot.start >= opens &&
             spot.start < opens + line.window_length + std::chrono::minutes{5};
    });
  }

  std::vector<const PlannedSpot*> spots_of_lines;

 private:
  // The lines that aired choose first: their spots are surely still there.
  void match(bool (*may_be)(const CcmsLine&, const PlannedSpot&)) {
    for (const bool of_failures : {false, true}) {
      for (std::size_t k = 0; k < lines_.size(); ++k) {
        const CcmsLine& line = lines_[k];
        if (spots_of_lines[k] != nullptr || line.is_fill || line.skips_break || is_failure(line) != of_failures)
          continue;
        PlannedSpot* nearest = nullptr;
        for (PlannedSpot& spot : by_spot_id_[ccms_spot_id("", "", line.spot_id)]) {
          if (spot.is_matched || !may_be(line, spot)) continue;
          if (nearest == nullptr || abs(spot.start - line.time) < abs(nearest->start - line.time)) nearest = &spot;
        }
        if (nearest != nullptr) nearest->is_matched = true;
        spots_of_lines[k] = nearest;
      }
    }
  }

  const std::vector<CcmsLine>& lines_;
  std::map<std::string, std::vector<PlannedSpot>> by_spot_id_;
};

// How far the inserter has come: to the end of the last break with a final status, or of the windows that have closed.
std::size_t count_settled_lines(const std::vector<CcmsLine>& lines, WallTime now) {
  std::size_t settled = 0;
  for (std::size_t k = 0; k < lines.size(); ++k) {
    const CcmsLine& line = lines[k];
    const WallTime opens = std::chrono::floor<std::chrono::days>(line.time - line.window_start) + line.window_start;
    const bool follows_in_break = k > 0 && settled == k && line.position > lines[k - 1].position;
    const bool is_final = line.status != not_reached && line.status != not_run;
    if (is_final || follows_in_break || opens + line.window_length < now) settled = k + 1;
  }
  return settled;
}

}  // namespace

std::vector<Missed> read_verification(const CcmsFile& file, const TimeZone& zone, const ScheduleOfSpan& schedule_of,
                                      Problems& problems) {
  const std::vector<CcmsLine>& lines = file.lines;
  if (std::ranges::none_of(lines, is_failure)) return {};
  if (!schedule_of) throw SyntaxError(0, "a .VER file can be read only against a running plan");
  const auto [first, last] = std::ranges::minmax(lines, {}, &CcmsLine::time);
  const auto as_utc = [](WallTime wall) { return Time{wall.time_since_epoch()}; };
  const ScheduleView schedule =
      schedule_of({as_utc(first.time) - std::chrono::days{1}, as_utc(last.time) + std::chrono::days{1}});
  const SpotMatcher matcher{lines, channel_of(file, schedule), zone};
  const Time now = schedule.summary.running ? schedule.summary.running->now : earliest_time;
  const std::size_t settled = count_settled_lines(lines, zone.wall_time(now));

  std::vector<Missed> misses;
  for (std::size_t k = 0; k < lines.size(); ++k) {
    const CcmsLine& line = lines[k];
    const PlannedSpot* spot = matcher.spots_of_lines[k];
    if (!is_failure(line)) continue;
    const auto warn = [&](const std::string& cause) {
      problems.warning({line.line, line.spot_id, "status " + line.status + cause});
    };
    if (line.has_aired_length) {
      warn(": part of it aired, so it is not made good; send a missed event if it should be");
    } else if (k >= settled) {
      problems.warning({line.line, "", "status 0002 from here on is ignored, as those breaks may still be to come"});
    } else if (spot == nullptr || !spot->is_fixed) {
      warn(": ignored, as it is not the latest spot of any commercial in this plan, or is not locked yet");
    } else {
      misses.push_back(spot->ids);
    }
  }
  return misses;
}

}  // namespace spotplan

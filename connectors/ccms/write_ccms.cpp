#include "ccms/write_ccms.hpp"

#include <algorithm>
#include <span>

#include "ccms/ccms_file.hpp"
#include "json/meta.hpp"
#include "text/words.hpp"

namespace spotplan {
namespace {

using std::chrono::minutes;

constexpr Length window_margin = minutes{15};  // A network's cue is seldom on the minute.
constexpr std::size_t most_numbered = 999;

// The breaks that the cues between two times play, in turn.
struct Window {
  WallTime start;
  WallTime end;
  bool is_given = false;
  std::vector<const BreakView*> breaks;
};

// The window of the .SCH file that the break came from, while it still holds the break. Else the least that does.
Window own_window(const BreakView& slot, Date date, const TimeZone& zone) {
  const WallTime start = zone.wall_time(slot.start);
  if (CcmsLine given; read_window(meta_text(slot.meta, "cue_window"), given)) {
    const WallTime opens = date + given.window_start;
    if (opens <= start && start < opens + given.window_length)
      return {opens, opens + given.window_length, true, {&slot}};
  }
  return {std::max<WallTime>(std::chrono::floor<minutes>(start - slot.floats_by), date),
          std::chrono::floor<minutes>(start + slot.floats_by) + minutes{1},
          false,
          {&slot}};
}

// Windows must not overlap, so breaks whose own do share one. The time between two is divided.
std::vector<Window> windows_of(std::span<const BreakView> breaks, Date date, const TimeZone& zone) {
  std::vector<Window> windows;
  for (const BreakView& slot : breaks) {
    Window next = own_window(slot, date, zone);
    for (; !windows.empty() && next.start < windows.back().end; windows.pop_back()) {
      Window& last = windows.back();
      last.breaks.insert(last.breaks.end(), next.breaks.begin(), next.breaks.end());
      next = {std::min(last.start, next.start), std::max(last.end, next.end), last.is_given || next.is_given,
              std::move(last.breaks)};
    }
    windows.push_back(std::move(next));
  }
  WallTime free_from = date;
  for (std::size_t k = 0; k < windows.size(); ++k) {
    Window& window = windows[k];
    const WallTime free_until = k + 1 < windows.size()
                                    ? window.end + std::chrono::floor<minutes>((windows[k + 1].start - window.end) / 2)
                                    : std::max<WallTime>(window.end, date + std::chrono::days{1});
    if (!window.is_given) {
      window.start = std::max(free_from, window.start - window_margin);
      window.end = std::min(free_until, window.end + window_margin);
    }
    free_from = window.end;
  }
  return windows;
}

class BreakLines {
 public:
  BreakLines(const BreakView& slot, const TimeZone& zone) {
    for (const SpotView& spot : slot.spots) {
      add(spot, spot.commercial,
          {.spot_id = ccms_spot_id(spot.meta, spot.copy, spot.commercial),
           .advertiser = spot.advertiser,
           .reference = spot_reference(spot.commercial, slot.id)});
    }
    for (const FillView& fill : slot.fill.value_or(std::vector<FillView>{})) {
      const bool is_too_short = fill.end - fill.start <= Length{500};
      if (!is_too_short) add(fill, fill.filler, {.spot_id = ccms_spot_id(fill.meta, "", fill.filler), .is_fill = true});
    }
    if (lines.empty()) add(slot, slot.id, {.skips_break = true});
    if (lines.size() > most_numbered)
      throw InputError("break " + in_quotes(slot.id) + ": CCMS numbers only 999 spots in a break");
    std::ranges::stable_sort(lines, {}, &CcmsLine::time);
    int position = 0;
    for (CcmsLine& line : lines) {
      line.position = ++position;
      line.time = zone.wall_time(std::chrono::round<std::chrono::seconds>(Time{line.time.time_since_epoch()}));
    }
  }

  std::vector<CcmsLine> lines;

 private:
  // Its time is UTC until the lines are in order, as the clocks may go back within the break.
  template <class Item>
  void add(const Item& item, const std::string& id, CcmsLine line) {
    if (!line.skips_break && !is_ccms_spot_id(line.spot_id)) {
      throw InputError(in_quotes(id) + ": a CCMS spot id is up to 11 ASCII characters with no space, which " +
                       in_quotes(line.spot_id) + " is not; give it a meta.house_number that is");
    }
    line.time = WallTime{item.start.time_since_epoch()};
    line.length = std::max(std::chrono::round<std::chrono::seconds>(item.end - item.start), std::chrono::seconds{1});
    if (line.length >= std::chrono::hours{100}) throw InputError(in_quotes(id) + ": it is too long for CCMS");
    if (line.advertiser.empty()) line.advertiser = meta_text(item.meta, "advertiser");
    line.title = meta_text(item.meta, "title");
    lines.push_back(std::move(line));
  }
};

std::string text_of_day(const std::string& channel, std::span<const BreakView> breaks, Date date,
                        const TimeZone& zone) {
  std::string text = ccms_remark(channel, date) + "\r\n";
  for (const Window& window : windows_of(breaks, date, zone)) {
    if (window.breaks.size() > most_numbered)
      throw InputError(in_quotes(channel) + ": CCMS numbers only 999 breaks in a window");
    int number = 0;
    for (const BreakView* slot : window.breaks) {
      ++number;
      for (CcmsLine& line : BreakLines{*slot, zone}.lines) {
        line.window_start = window.start - date;
        line.window_length = window.end - window.start;
        line.break_number = number;
        text += format_ccms_line(line) + "\r\n";
      }
    }
  }
  return text + "END\r\n";
}

}  // namespace

std::vector<CcmsDay> ccms_days(const ChannelView& channel, const TimeZone& zone) {
  const auto date_of = [&](const BreakView& slot) {
    return std::chrono::floor<std::chrono::days>(zone.wall_time(slot.start));
  };
  std::vector<CcmsDay> days;
  for (auto first = channel.breaks.begin(); first != channel.breaks.end();) {
    const Date date = date_of(*first);
    const auto end =
        std::find_if(first, channel.breaks.end(), [&](const BreakView& slot) { return date_of(slot) > date; });
    days.push_back({date, text_of_day(channel.channel, {first, end}, date, zone)});
    first = end;
  }
  return days;
}

}  // namespace spotplan

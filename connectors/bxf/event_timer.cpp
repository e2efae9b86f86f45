#include "bxf/event_timer.hpp"

#include "messages/unsold_time.hpp"
#include "text/format.hpp"

namespace spotplan {

bool EventTimer::is_under_a_frame(const BreakItem& item) const {
  return item.fill != nullptr && clock_.frame_rate && nearest_frames(item.end - item.start, *clock_.frame_rate) == 0;
}

EventTiming EventTimer::next(const BreakItem& item) {
  using std::chrono::days;
  EventTiming timing;
  if (!clock_.frame_rate) return timing;
  const FrameRate rate = *clock_.frame_rate;
  const std::int64_t frames_in_day = frames_of({86'400, 0, rate.can_drop_frames()}, rate);
  const std::int64_t length = spot_frames(item.end - item.start, rate);
  if (length < frames_in_day) timing.length = format_frames(length, rate);
  if (!rate.keeps_time_of_day()) return timing;

  const WallTime wall = clock_.zone.wall_time(item.start);
  const Length since_midnight = wall - std::chrono::floor<days>(wall);
  const Time midnight = item.start - since_midnight;
  std::int64_t start = nearest_frames(since_midnight, rate);
  if (last_ && (last_->midnight == midnight || last_->midnight + days{1} == midnight)) {
    const std::int64_t last_end = last_->frame - (last_->midnight == midnight ? 0 : frames_in_day);
    const bool follows = item.start - last_->time <= rounding_remainder && last_end >= 0;
    start = follows ? last_end : std::max(start, last_end);
  }
  last_ = {item.end, midnight, start + length};

  // Drop-frame timecode gains 2.6 frames a day, so it shows 06:00:00;00 a little before six. Its own reading counts.
  timing.start = format_frames(start % frames_in_day, rate);
  const bool is_before_day_start = timing.start.substr(0, 8) < format_clock(WallTime{clock_.day_start});
  const days shift{start / frames_in_day - (is_before_day_start ? 1 : 0)};
  timing.broadcast_date = std::chrono::floor<days>(wall) + shift;
  timing.start_of_day = midnight + shift + clock_.day_start;
  return timing;
}

}  // namespace spotplan

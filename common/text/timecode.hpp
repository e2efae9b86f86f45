#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "spotplan/measures.hpp"

namespace spotplan {

struct FrameRate {
  int nominal = 25;     // Frame numbers in one second of timecode.
  bool slowed = false;  // By 1000/1001, as 29.97 is.

  [[nodiscard]] bool can_drop_frames() const { return slowed && nominal % 30 == 0; }
  // Timecode at 23.976 cannot drop frames, so it falls behind the clock.
  [[nodiscard]] bool keeps_time_of_day() const { return !slowed || can_drop_frames(); }
  bool operator==(const FrameRate&) const = default;
};

struct Timecode {
  std::int64_t seconds = 0;  // What its hours, minutes and seconds add up to.
  int frame = 0;
  bool drop_frame = false;
};

FrameRate parse_frame_rate(std::string_view text);  // Throws InputError.
std::string format_frame_rate(FrameRate rate);

// The frames from 00:00:00:00 to the timecode. Throws InputError for one that the rate does not have.
std::int64_t frames_of(Timecode timecode, FrameRate rate);
std::int64_t nearest_frames(Length length, FrameRate rate);
Length nearest_length(std::int64_t frames, FrameRate rate);

// A spot's length is rounded down, so that spots which fill a break in frames also fit it in milliseconds.
Length spot_length(std::int64_t frames, FrameRate rate);
// The reverse. Whole seconds count as seconds of timecode: at 29.97 a spot of 30 s has 900 frames, not 899.
std::int64_t spot_frames(Length length, FrameRate rate);

// As drop-frame (00:01:00;02) where the rate has that.
std::string format_frames(std::int64_t frames, FrameRate rate);
std::string format_timecode(Length length, FrameRate rate);  // Of the nearest frame.

}  // namespace spotplan

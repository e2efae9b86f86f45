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
  bool operator==(const FrameRate&) const = default;
};

struct Timecode {
  std::int64_t seconds = 0;  // What its hours, minutes and seconds add up to.
  int frame = 0;
  bool drop_frame = false;
};

FrameRate parse_frame_rate(std::string_view text);  // Throws InputError.
std::string format_frame_rate(FrameRate rate);

// The real time from 00:00:00:00 to the timecode. Throws InputError for one that the rate does not have.
Length length_of(Timecode timecode, FrameRate rate);
// The nearest frame, as drop-frame (00:01:00;02) where the rate has that.
std::string format_timecode(Length length, FrameRate rate);

}  // namespace spotplan

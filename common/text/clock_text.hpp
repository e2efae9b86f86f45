#pragma once

#include <optional>
#include <string_view>

#include "spotplan/measures.hpp"
#include "text/reading.hpp"

namespace spotplan {

// Digits between colons, as in 1:30, 20:10:00.5 or 00:00:30;00. It is not yet said whether they are a length.
struct ClockText {
  int fields = 0;  // 2 or 3, not counting frames.
  int first = 0;
  int second = 0;
  int third = 0;
  Length fraction{};
  std::optional<int> frame;
  bool drop_frame = false;
  char mark = '\0';  // The point or comma before a fraction of two digits, which may be frames.

  [[nodiscard]] std::chrono::seconds as_hours_minutes_seconds() const;
  // Throws InputError when no rate is set or the rate has no such frame.
  [[nodiscard]] std::int64_t as_frames(const std::optional<FrameRate>& rate) const;
  // BXF allows a point before the frames, and a comma for drop-frame. Takes the fraction as frames if it can be.
  void take_fraction_as_frames(const Reading& reading);
};

// Takes the clock off the front of the text.
std::optional<ClockText> take_clock(std::string_view& text);

// Takes up to `most` digits off the front of the text.
std::optional<int> take_digits(std::string_view& text, std::size_t most);
bool take_one_of(std::string_view& text, std::string_view characters);

}  // namespace spotplan

#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "spotplan/clock_hours.hpp"

// Sentences for people, without the cost of streams.
namespace spotplan::wording {

struct WallClock {
  const ClockHours& clock;
  Time time;
  bool with_date = false;
};

inline void append(std::string& text, std::string_view words) { text += words; }
void append(std::string& text, std::int64_t number);
void append(std::string& text, Length length);            // "14.5 s"
void append(std::string& text, const WallClock& moment);  // "20:40:00", "2027-03-01 20:40:00.250"

template <class... Parts>
void write(std::string& text, const Parts&... parts) {
  (append(text, parts), ...);
}

template <class... Parts>
std::string say(const Parts&... parts) {
  std::string text;
  write(text, parts...);
  return text;
}

}  // namespace spotplan::wording

#pragma once

#include <algorithm>
#include <cstdint>
#include <string>
#include <string_view>

#include "spotplan/calendar.hpp"

// Sentences for people, without the cost of streams.
namespace spotplan::wording {

struct WallClock {
  const ClockHours& clock;
  Time time;
  bool with_date = false;
};

// With its date only where the time of day would mislead a reader who thinks of the time `near`.
inline WallClock wall_clock(const ClockHours& clock, Time time, Time near) {
  return {clock, time, std::chrono::abs(time - near) >= std::chrono::hours{12}};
}

struct Minutes {
  Length length;
};

inline void append(std::string& text, std::string_view words) { text += words; }
void append(std::string& text, std::int64_t number);
void append(std::string& text, Length length);            // "14.5 s"
void append(std::string& text, const WallClock& moment);  // "20:40:00", "2027-03-01 20:40:00.250"
void append(std::string& text, Minutes minutes);          // "4 min 30 s"
void append(std::string& text, Date date);                // "2027-03-01"
void append(std::string& text, Weekdays days);            // "mon, tue"
void append(std::string& text, const Daypart& daypart);   // "06:00-19:00"

// At most a few of the list, as "A, B or C".
template <class List>
struct AnyOf {
  const List& list;
};
template <class List>
AnyOf<List> any_of(const List& list) {
  return {list};
}

template <class List>
void append(std::string& text, const AnyOf<List>& choices) {
  constexpr std::size_t most_shown = 4;
  const std::size_t size = choices.list.size();
  const std::size_t shown = std::min(size, most_shown);
  for (std::size_t i = 0; i < shown; ++i) {
    if (i > 0) text += i + 1 == size ? " or " : ", ";
    append(text, choices.list[i]);
  }
  if (size == shown) return;
  text += " or ";
  append(text, static_cast<std::int64_t>(size - shown));
  text += " more";
}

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

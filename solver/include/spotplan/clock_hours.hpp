#pragma once

#include <vector>

#include "spotplan/measures.hpp"

namespace spotplan {

// As much of a time zone as the solver needs: where clock hours begin, and what the wall clock shows.
struct ClockHours {
  struct Offset {
    Time from;
    Length ahead_of_utc{};
    bool operator==(const Offset&) const = default;
  };
  std::vector<Offset> offsets;  // In order of time. The first also holds before its `from`; none means UTC.

  [[nodiscard]] Length offset_at(Time time) const;
  [[nodiscard]] Time hour_start(Time time) const;  // Of the clock hour that holds `time`.
  [[nodiscard]] Time hour_end(Time time) const;
  bool operator==(const ClockHours&) const = default;
};

}  // namespace spotplan

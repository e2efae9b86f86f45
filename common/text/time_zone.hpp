#pragma once

#include <chrono>
#include <string>
#include <string_view>

#include "spotplan/clock_hours.hpp"
#include "spotplan/measures.hpp"

namespace spotplan {

using WallTime = std::chrono::local_time<Length>;

// A zone of the system's time zone database. Cheap to copy, and safe to share between threads.
class TimeZone {
 public:
  TimeZone() = default;                      // UTC, which needs no database.
  explicit TimeZone(std::string_view name);  // Throws InputError.

  [[nodiscard]] std::string name() const;
  [[nodiscard]] Length offset_at(Time time) const;
  [[nodiscard]] WallTime wall_time(Time time) const;
  // Throws InputError for a wall time that a change of the clocks skips or repeats.
  [[nodiscard]] Time time_of(WallTime wall) const;
  // Right for all times from `from` to `to`.
  [[nodiscard]] ClockHours clock_hours(Time from, Time to) const;

  bool operator==(const TimeZone&) const = default;

 private:
  struct Rules;
  const Rules* rules_ = nullptr;
};

}  // namespace spotplan

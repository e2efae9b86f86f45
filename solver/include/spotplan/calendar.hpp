#pragma once

#include <chrono>
#include <cstdint>
#include <optional>

#include "spotplan/clock_hours.hpp"
#include "spotplan/measures.hpp"

namespace spotplan {

// Dates and times of day are those of the station's wall clock.
using Date = std::chrono::local_days;

struct DateRange {
  Date first;
  Date last;  // Included.

  [[nodiscard]] bool contains(Date date) const { return first <= date && date <= last; }
  bool operator==(const DateRange&) const = default;
};

struct Weekdays {
  static constexpr std::uint8_t all = 0x7f;
  std::uint8_t bits = all;  // The lowest is Monday.

  [[nodiscard]] bool contains(Date date) const {
    return (bits >> (std::chrono::weekday{date}.iso_encoding() - 1) & 1U) != 0;
  }
  bool operator==(const Weekdays&) const = default;
};

// From one time of day until before another. One that ends at or before its start runs past midnight, and belongs to
// the day on which it starts.
struct Daypart {
  Length start{};
  Length end = std::chrono::days{1};

  [[nodiscard]] Length length() const { return end > start ? end - start : end + std::chrono::days{1} - start; }
  bool operator==(const Daypart&) const = default;
};

// The date in whose daypart the time lies, if any.
std::optional<Date> date_in(const Daypart& daypart, const ClockHours& clock, Time time);

// These two bound the times that `date_in` gives this date, also where a change of the clocks skips or repeats an end
// of the daypart.
Time daypart_start(const Daypart& daypart, const ClockHours& clock, Date date);
Time daypart_end(const Daypart& daypart, const ClockHours& clock, Date date);

}  // namespace spotplan

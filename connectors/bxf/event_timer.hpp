#pragma once

#include <optional>
#include <string>

#include "bxf/write_bxf.hpp"
#include "messages/break_items.hpp"

namespace spotplan {

struct EventTiming {
  std::string start;   // A timecode. Empty without a frame rate, or at one that does not keep to the time of day.
  std::string length;  // Empty without a frame rate, or from a day on, where BXF's timecodes end.
  Date broadcast_date;
  Time start_of_day;  // By the event's own offset from UTC, which tells a repeated hour apart.
};

// Gives one channel's events their timecodes. It counts in frames, so an event that follows another abuts it.
class EventTimer {
 public:
  explicit EventTimer(const BxfClock& clock) : clock_(clock) {}

  [[nodiscard]] bool is_under_a_frame(const BreakItem& item) const;  // Fill that is only a rounding remainder.
  EventTiming next(const BreakItem& item);                           // In airing order.

 private:
  struct End {
    Time time;
    Time midnight;
    std::int64_t frame = 0;  // Since then.
  };

  const BxfClock& clock_;
  std::optional<End> last_;
};

}  // namespace spotplan

#pragma once

#include <optional>
#include <ostream>

#include "messages/schedule_view.hpp"
#include "text/time_zone.hpp"
#include "text/timecode.hpp"

namespace spotplan {

struct BxfClock {
  Time now;
  TimeZone zone;
  std::optional<FrameRate> frame_rate;  // With one, times are timecodes in `zone`; without, UTC to the millisecond.
  Length day_start{};                   // The local time at which the broadcast day begins.
};

// One BXF 5.0 message (SMPTE ST 2021), with a Schedule for each channel.
void write_bxf(std::ostream& out, const ScheduleView& schedule, const BxfClock& clock);

}  // namespace spotplan

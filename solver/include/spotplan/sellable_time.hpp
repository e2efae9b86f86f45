#pragma once

#include <span>
#include <string>

#include "spotplan/rules.hpp"

namespace spotplan {

// Each list is in order of time, and nothing in them overlaps.
struct ChannelTime {
  std::span<const TimeSpan> on_air;  // All the channel's spots.
  std::span<const TimeSpan> unsold;  // The time in question.
};

// The most of the unsold time that commercials could take, with every cap holding at once.
Length sellable_time(const Rules& rules, const ClockHours& clock, const std::string& channel, ChannelTime time);

}  // namespace spotplan

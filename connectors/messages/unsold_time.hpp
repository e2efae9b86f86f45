#pragma once

#include <vector>

#include "messages/schedule_view.hpp"
#include "spotplan/rules.hpp"

namespace spotplan {

// The time that neither spots nor fill cover.
Length unfilled_time(const BreakView& slot);
// Of the breaks that have fill, and without the remainders of rounding.
Length unfilled_time(const ScheduleView& schedule);
// Where a break's unfilled time lies, in order.
std::vector<TimeSpan> uncovered_spans(const BreakView& slot);

// Lengths in frames are rounded to milliseconds, so a full break may have a few left. No frame is this short.
inline constexpr Length rounding_remainder{15};

}  // namespace spotplan

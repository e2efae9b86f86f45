#pragma once

#include <string>

#include "messages/schedule_view.hpp"
#include "text/time_zone.hpp"

namespace spotplan {

// Tells what a revision changed: the commercials that came, moved or went, then each break that differs.
std::string narration(const ScheduleView& before, const ScheduleView& after, const TimeZone& zone);

}  // namespace spotplan

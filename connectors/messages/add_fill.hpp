#pragma once

#include "messages/schedule_view.hpp"

namespace spotplan {

// Gives every break of the instance's view its fill, if the instance has fillers. Each channel rotates them by itself.
// `frame` is the length of one, or zero without a frame rate.
void add_fill(ScheduleView& view, const Instance& instance, Length frame = {});

}  // namespace spotplan

#pragma once

#include "files/read_files.hpp"
#include "text/time_zone.hpp"

namespace spotplan {

// Moves every time by one amount, so that the first break starts at `start`, and the dates of orders by as many days
// as that break. Days of the week and dayparts stay. Throws InputError if there is no break.
void move_first_break_to(Time start, const TimeZone& zone, Submission& submission);

}  // namespace spotplan

#pragma once

#include <vector>

#include "messages/event.hpp"

namespace spotplan {

// Moves every time by one amount, so that the first break starts at `start`. Throws InputError if there is no break.
void move_first_break_to(Time start, std::vector<Event>& events);

}  // namespace spotplan

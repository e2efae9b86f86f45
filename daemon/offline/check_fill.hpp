#pragma once

#include <string>
#include <vector>

#include "messages/schedule_view.hpp"

namespace spotplan {

// One sentence for each filler in the break that may not air as the schedule has it. Like the checker, this shares no
// logic with what chooses the fill.
std::vector<std::string> faults_of_fill(const Instance& instance, const Break& slot, const BreakView& view);

}  // namespace spotplan

#pragma once

#include <functional>

#include "ccms/ccms_file.hpp"
#include "messages/event.hpp"
#include "spotplan/rules.hpp"

namespace spotplan {

// The running plan's breaks that start in the span, with what aired in them.
using ScheduleOfSpan = std::function<ScheduleView(TimeSpan)>;

// The spots that a .VER file says did not air. `schedule_of` is asked only if there are any. Throws SyntaxError.
std::vector<Missed> read_verification(const CcmsFile& file, const TimeZone& zone, const ScheduleOfSpan& schedule_of,
                                      Problems& problems);

}  // namespace spotplan

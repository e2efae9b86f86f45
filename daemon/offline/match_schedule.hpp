#pragma once

#include <string>
#include <vector>

#include "messages/schedule_view.hpp"

namespace spotplan {

struct MatchedSchedule {
  Schedule schedule;                // Without the breaks and commercials that the instance lacks.
  std::vector<std::string> faults;  // Where the two disagree about a break or a commercial.
};

// Finds a written schedule's breaks and commercials in the instance, by id.
MatchedSchedule match_schedule(const Instance& instance, const ScheduleView& view);

// Each commercial in the break and the place that its `logged` names. It claims no proof.
MatchedSchedule schedule_as_logged(const Instance& instance);

}  // namespace spotplan

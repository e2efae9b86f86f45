#include "client/rehearsal.hpp"

#include <algorithm>

#include "text/errors.hpp"

namespace spotplan {

void move_first_break_to(Time start, std::vector<Event>& events) {
  std::vector<Break*> breaks;
  std::vector<Commercial*> commercials;
  for (Event& event : events) {
    for (Update& update : event.updates) {
      if (auto* slot = std::get_if<Break>(&update.what)) breaks.push_back(slot);
      if (auto* commercial = std::get_if<Commercial>(&update.what)) commercials.push_back(commercial);
    }
  }
  if (breaks.empty()) throw InputError{"--start-in counts from the first break, and these files have none"};

  const Length shift = start - std::ranges::min(breaks, {}, &Break::start)->start;
  const auto move = [shift](Time& time) {
    time += shift;
    if (time < earliest_time || time >= latest_time) throw InputError{"--start-in moves a time out of 1970 to 2199"};
  };
  for (Break* slot : breaks) {
    move(slot->start);
    move(slot->end);
  }
  for (Commercial* commercial : commercials) {
    move(commercial->due);
    if (commercial->release) move(*commercial->release);
    if (commercial->expires) move(*commercial->expires);
  }
}

}  // namespace spotplan

#pragma once

#include <memory>
#include <string>
#include <vector>

#include "messages/schedule_view.hpp"

namespace spotplan {

// A new schedule, and the records that bring a reader of the previous one up to date.
struct Revision {
  std::shared_ptr<const ScheduleView> schedule;  // Whole. Its summary is published last.
  std::vector<ChannelView> channels;             // Those that changed. One without breaks has none left.
  std::vector<UnplacedView> unplaced;            // New, or with another reason or detail.
  std::vector<std::string> tombstones;           // Commercials whose unplaced record goes.
  std::string cause;                             // For the log: "3 events, lock".
  bool warm = false;
};

}  // namespace spotplan

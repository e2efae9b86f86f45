#pragma once

#include <functional>
#include <string>
#include <vector>

#include "messages/event.hpp"
#include "messages/schedule_view.hpp"
#include "spotplan/instance.hpp"
#include "text/reading.hpp"

namespace spotplan {

struct FileOptions {
  Reading reading;
  std::string encoding;  // As iconv names it. Empty: what the file's first bytes say, or else UTF-8.
  std::function<void(const std::string&)> warn;
};

// The latest spot of each commercial that a plan knows. Asked only for a BXF as-run message that reports a miss.
using LatestSpots = std::function<std::vector<Missed>()>;

// Each file may be JSON, JSON Lines, YAML or CSV; "-" is standard input. All faults of all the files come in one
// InputError, a line each.

// `rules` hold unless a file has its own. The instance's clock is set from the time zone.
Instance read_instance(const std::vector<std::string>& paths, const FileOptions& options, const Rules& rules = {});

// One event for each record or event, in the files' order. Also reads BXF as-run messages.
std::vector<Event> read_events(const std::vector<std::string>& paths, const FileOptions& options,
                               const LatestSpots& latest_spots = {});

// A schedule as `--format json` writes it.
ScheduleView read_schedule(const std::string& path, const FileOptions& options);

}  // namespace spotplan

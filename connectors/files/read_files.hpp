#pragma once

#include <functional>
#include <string>
#include <vector>

#include "ccms/read_verification.hpp"
#include "files/file_options.hpp"
#include "messages/event.hpp"
#include "messages/schedule_view.hpp"
#include "sheets/log.hpp"
#include "spotplan/instance.hpp"

namespace spotplan {

// Each file may be JSON, JSON Lines, YAML, a sheet or a CCMS schedule; "-" is standard input. All faults of all the
// files come in one InputError, a line each.

// `rules` hold unless a file has its own. The instance's clock is set from the time zone, and its commercials include
// the airings of its orders.
Instance read_instance(const std::vector<std::string>& paths, const FileOptions& options, const Rules& rules = {});

// What playout's reports are read against. These are asked only for a report of a spot that did not air.
struct RunningPlan {
  std::function<std::vector<Missed>()> latest_spots;  // Of each commercial that it knows.
  ScheduleOfSpan schedule_of;
};

struct Submission {
  std::vector<Event> events;  // One for each record or event, in the files' order.
  std::vector<LogDay> log;    // Which events these take depends on what the plan has.
};

// Also reads BXF as-run messages and CCMS verification files.
Submission read_submission(const std::vector<std::string>& paths, const FileOptions& options,
                           const RunningPlan& plan = {});

// A schedule as `--format json` writes it.
ScheduleView read_schedule(const std::string& path, const FileOptions& options);

}  // namespace spotplan

#pragma once

#include <string>
#include <vector>

#include "document/problems.hpp"
#include "spotplan/instance.hpp"
#include "text/time_zone.hpp"

// A station's log: a row for each spot, with its air time. It gives both breaks and commercials.
namespace spotplan {

struct LogRow {
  std::string file;
  int line = 0;
  Time start;
  Date date;               // Its broadcast day.
  Break slot;              // What it says of its break: all but the id and the times.
  std::string break_name;  // Empty without such a column.
  Commercial commercial;
  std::string content;     // From `content_name`, if the row has no id of its own.
  bool is_unsold = false;  // It only makes its break longer.
};

struct LogBreak {
  Break slot;
  std::vector<LogRow> rows;  // In airing order.
};

struct LogDay {
  std::string channel;
  Date date;
  std::vector<LogBreak> breaks;  // In order of time.
};

// Forms the breaks, and gives each commercial its id and its place. The rows may come from several files.
std::vector<LogDay> days_of_log(std::vector<LogRow> rows, const TimeZone& zone);

// The id of the day's `number`th spot with that content.
std::string numbered_id(const LogDay& day, const LogRow& row, int number);

}  // namespace spotplan

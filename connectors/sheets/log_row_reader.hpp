#pragma once

#include <map>
#include <optional>

#include "sheets/log.hpp"
#include "sheets/row_context.hpp"

namespace spotplan {

class LogRowReader {
 public:
  // `day_start` is the plan's.
  LogRowReader(const RowContext& context, const Layout& layout, Length day_start);

  std::optional<LogRow> read(const Row& row);  // No value if it noted an error.

 private:
  std::pair<Time, Length> read_air_time(const Row& row);
  void read_break_terms(const Row& row);
  Time end_of_day(Date date);
  void doubt_step_back(const Row& row, const LogRow& spot);

  const RowContext& context_;
  RowContext on_broadcast_dates_;  // For a time of day whose date is in another column.
  Length window_;
  Length day_start_;
  Break break_terms_;
  std::optional<std::string> break_cells_;  // From which those were read.
  std::map<Date, Time> ends_of_days_;
  std::map<std::string, Time> last_starts_;  // By channel.
};

}  // namespace spotplan

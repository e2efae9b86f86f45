#pragma once

#include <functional>

#include "messages/event.hpp"
#include "sheets/log.hpp"
#include "sheets/table.hpp"

namespace spotplan {

struct SheetOptions {
  Reading reading;
  Length day_start{};  // The plan's, which logs follow.
  Layout layout;
};

// Where the contents of a sheet go.
struct SheetSink {
  std::function<void(Event event, int line)> on_record;
  std::function<void(LogRow row)> on_log_row;
  std::function<void(const std::string& text)> on_notice;
};

// Reads a sheet of breaks, commercials, orders or fillers, or a log; the layout or else the header tells which.
// Throws SyntaxError if it cannot go on.
void read_sheet(const SheetText& sheet, const SheetOptions& options, const SheetSink& sink, Problems& problems);

}  // namespace spotplan

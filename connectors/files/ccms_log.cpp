#include "files/ccms_log.hpp"

#include <utility>

#include "text/format.hpp"
#include "text/parse_date.hpp"

namespace spotplan {
namespace {

constexpr std::array<std::string_view, 9> log_columns{"start",  "duration",   "break", "cue_window", "house_number",
                                                      "unsold", "advertiser", "title", "channel"};

std::string quoted_cell(std::string_view text) {
  std::string cell = "\"";
  for (const char c : text) cell.append(c == '"' ? 2 : 1, c);
  return cell + '"';
}

}  // namespace

CcmsFile ccms_file_in(const SourceFile& source, const Reading& reading, Problems& problems) {
  const Time now = std::chrono::floor<Length>(std::chrono::system_clock::now());
  std::optional<Date> near = std::chrono::floor<std::chrono::days>(reading.time_zone.wall_time(now));
  const Layout::Words& set = source.layout.set;
  if (const auto date = set.find("date"); date != set.end()) near = parse_date(date->second, reading.date_order);
  if (!near) throw SyntaxError(0, "the date that is set for it is none: write it like 2027-03-01");
  CcmsFile file = parse_ccms(source.text, source.path, *near, problems);
  if (const auto channel = set.find("channel"); channel != set.end()) file.channel = channel->second;
  return file;
}

bool is_verification(const SourceFile& source, const CcmsFile& file) {
  return lower_case(source.path).ends_with(".ver") || file.has_outcomes();
}

// As a sheet with the same line numbers, for the one reader of logs.
void read_ccms_log(const CcmsFile& file, SheetOptions options, const SheetSink& sink, Problems& problems) {
  const std::string& channel = file.channel.empty() ? file.ccms_id : file.channel;
  if (channel.empty()) throw SyntaxError(0, "its name is not MDDCCHHH.SCH, so put --set channel=NAME before it");
  std::string text;
  int lines_written = 0;
  for (const CcmsLine& line : file.lines) {
    if (line.skips_break && line.length == Length{}) continue;
    text.append(static_cast<std::size_t>(line.line - 1 - lines_written), '\n');
    lines_written = line.line;
    const std::array<std::string, log_columns.size()> cells{
        format_date(line.time) + ' ' + format_clock(line.time),
        format_seconds(line.length),
        window_text(line).substr(0, 4) + '-' + std::to_string(line.break_number),
        window_text(line),
        quoted_cell(line.spot_id),
        line.is_fill || line.skips_break ? "yes" : "no",
        quoted_cell(line.advertiser),
        quoted_cell(line.title),
        quoted_cell(channel)};
    text += joined(cells, "\t") + '\n';
  }
  Layout layout{.is_given = true,
                .holds = SheetKind::log,
                .has_header = false,
                .set = options.layout.set,
                .window = options.layout.window,
                .separator = '\t'};
  layout.set.erase("date");
  for (const std::string_view name : log_columns)
    layout.columns.emplace_back(name, std::to_string(layout.columns.size() + 1));
  options.layout = std::move(layout);
  // Its dates are the calendar's, whatever --day-start says.
  if (options.reading.day_start > Length{}) options.day_start = std::exchange(options.reading.day_start, {});
  read_sheet({text}, options, sink, problems);
}

}  // namespace spotplan

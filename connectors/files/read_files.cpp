#include "files/read_files.hpp"

#include "bxf/read_as_run.hpp"
#include "files/ccms_log.hpp"
#include "files/read_documents.hpp"
#include "files/roster.hpp"
#include "json/parse_json.hpp"
#include "json/schedule_json.hpp"
#include "records/event_json.hpp"
#include "settings/rules.hpp"
#include "spotplan/orders.hpp"

namespace spotplan {
namespace {

ClockHours clock_for(const Instance& instance, const TimeZone& zone) {
  constexpr std::chrono::days margin{3};  // A flight's dates are local, and its dayparts run past midnight.
  Time first = latest_time;
  Time last = earliest_time;
  for (const Break& slot : instance.breaks) {
    first = std::min(first, slot.start);
    last = std::max(last, slot.end);
  }
  for (const Order& order : instance.orders) {
    first = std::min(first, Time{order.flight.first.time_since_epoch()});
    last = std::max(last, Time{order.flight.last.time_since_epoch()} + std::chrono::days{1});
  }
  return first > last ? ClockHours{} : zone.clock_hours(first - margin, last + margin);
}

bool add_to_instance(Update& update, Instance& instance) {
  if (auto* commercial = std::get_if<Commercial>(&update.what)) {
    instance.commercials.push_back(std::move(*commercial));
  } else if (auto* slot = std::get_if<Break>(&update.what)) {
    instance.breaks.push_back(std::move(*slot));
  } else if (auto* filler = std::get_if<Filler>(&update.what)) {
    instance.fillers.push_back(std::move(*filler));
  } else if (auto* order = std::get_if<Order>(&update.what)) {
    instance.orders.push_back(std::move(*order));
  } else {
    return false;
  }
  return true;
}

// Takes each file to the reader of its format.
class InputReader {
 public:
  explicit InputReader(const FileOptions& options) : report(options), options_(options) {}

  // Without a plan, playout's reports are refused.
  void read(const std::vector<std::string>& paths, const RecordSink& sink, const RunningPlan* plan) {
    report.for_each_file(paths, [&](const SourceFile& file) {
      for (Missed& spot : read_file(file, sink, plan)) sink.on_event({{{std::move(spot)}}}, 0, true);
    });
  }

  std::vector<LogDay> take_log() {
    std::vector<LogDay> days = days_of_log(std::move(log_rows_), options_.reading.time_zone);
    for (const LogDay& day : days) {
      for (const LogBreak& each : day.breaks) {
        enter({each.slot}, each.rows.front());
        for (const LogRow& row : each.rows) {
          if (!row.is_unsold) enter({row.commercial}, row);
        }
      }
    }
    return days;
  }

  FileReport report;
  Roster roster{report.problems};

 private:
  void enter(const Update& update, const LogRow& row) {
    report.problems.enter_file(row.file);
    roster.enter(update, row.line);
  }

  std::vector<Missed> read_file(const SourceFile& file, const RecordSink& sink, const RunningPlan* plan) {
    Problems& problems = report.problems;
    const SheetOptions sheet_options{options_.reading, options_.day_start, file.layout};
    const SheetSink sheet_sink{[&](Event event, int line) { sink.on_event(std::move(event), line, false); },
                               [&](LogRow row) { log_rows_.push_back(std::move(row)); },
                               [&](const std::string& text) { report.notice(text); }};
    if (file.format == FileFormat::xml) {
      if (plan == nullptr) throw SyntaxError(0, "this is XML; only spotplan send reads it, as a BXF as-run message");
      return read_as_run(file.text, plan->latest_spots, problems);
    }
    if (file.format == FileFormat::ccms) {
      const CcmsFile ccms = ccms_file_in(file, options_.reading, problems);
      if (is_verification(file, ccms)) {
        if (plan == nullptr) throw SyntaxError(0, "this is a CCMS verification file; only spotplan send reads it");
        return read_verification(ccms, options_.reading.time_zone, plan->schedule_of, problems);
      }
      read_ccms_log(ccms, sheet_options, sheet_sink, problems);
    } else if (file.format == FileFormat::csv || file.format == FileFormat::workbook) {
      read_sheet({file.text, file.format == FileFormat::workbook}, sheet_options, sheet_sink, problems);
    } else {
      read_documents(file, options_.reading, sink, problems);
    }
    return {};
  }

  const FileOptions& options_;
  std::vector<LogRow> log_rows_;
};

}  // namespace

Instance read_instance(const std::vector<std::string>& paths, const FileOptions& options, const Rules& rules) {
  Instance instance{.rules = rules};
  InputReader reader{options};
  const auto on_event = [&](Event event, int line, bool /*is_event*/) {
    for (Update& update : event.updates) {
      reader.roster.enter(update, line);
      if (add_to_instance(update, instance)) continue;
      reader.report.problems.error({line, "type",
                                    "an instance has only breaks, commercials, fillers and orders; for other events, "
                                    "use spotplan replay"});
    }
  };
  reader.read(paths, {on_event, [&](Fields& fields) { read_rules(fields, instance.rules, options.reading); }}, nullptr);
  for (LogDay& day : reader.take_log()) {
    for (LogBreak& each : day.breaks) {
      instance.breaks.push_back(std::move(each.slot));
      for (LogRow& row : each.rows) {
        if (!row.is_unsold) instance.commercials.push_back(std::move(row.commercial));
      }
    }
  }
  reader.roster.refuse_ids_of_airings();
  reader.roster.warn_of_unknown_names();
  reader.report.conclude();
  instance.clock = clock_for(instance, options.reading.time_zone);
  add_airings(instance);
  return instance;
}

Submission read_submission(const std::vector<std::string>& paths, const FileOptions& options, const RunningPlan& plan) {
  Submission submission;
  InputReader reader{options};
  Problems& problems = reader.report.problems;
  const auto on_event = [&](Event event, int line, bool is_event) {
    if (!is_event) reader.roster.enter(event.updates.front(), line);
    const std::size_t bytes = encode_event(event).size();
    if (bytes > max_event_bytes) problems.error({line, "", oversize_event_message(bytes)});
    submission.events.push_back(std::move(event));
  };
  const auto on_rules = [&](Fields& fields) {
    problems.warning({fields.object().at("rules").line, "rules",
                      "not sent; a running plan takes them from planning.rules in its configuration"});
  };
  reader.read(paths, {on_event, on_rules}, &plan);
  submission.log = reader.take_log();
  reader.report.conclude();
  return submission;
}

ScheduleView read_schedule(const std::string& path, const FileOptions& options) {
  ScheduleView schedule;
  FileReport report{options};
  report.for_each_file({path}, [&](const SourceFile& file) {
    const std::string expected = "expected a schedule, as --format json writes it";
    if (!trimmed(file.text).starts_with('{')) throw SyntaxError(0, expected);
    const Node object = parse_json(file.text, max_schedule_nesting);
    if (object.find("channels") == nullptr) throw SyntaxError(object.line, "channels: missing; " + expected);
    schedule = schedule_from(object);
  });
  report.conclude();
  return schedule;
}

}  // namespace spotplan

#include "files/read_files.hpp"

#include "bxf/read_as_run.hpp"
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

}  // namespace

Instance read_instance(const std::vector<std::string>& paths, const FileOptions& options, const Rules& rules) {
  Instance instance{.rules = rules};
  Problems problems;
  Roster roster{problems};
  const auto on_event = [&](Event event, int line, bool /*is_event*/) {
    for (Update& update : event.updates) {
      roster.enter(update, line);
      if (add_to_instance(update, instance)) continue;
      problems.error(
          {line, "type",
           "an instance has only breaks, commercials, fillers and orders; for other events, use spotplan replay"});
    }
  };
  const RecordSink sink{on_event, [&](Fields& fields) { read_rules(fields, instance.rules, options.reading); }};
  for_each_file(paths, options, problems,
                [&](const SourceFile& file) { read_documents(file, options.reading, sink, problems); });
  roster.refuse_ids_of_airings();
  roster.warn_of_unknown_names();
  conclude(problems, options);
  instance.clock = clock_for(instance, options.reading.time_zone);
  add_airings(instance);
  return instance;
}

std::vector<Event> read_events(const std::vector<std::string>& paths, const FileOptions& options,
                               const LatestSpots& latest_spots) {
  std::vector<Event> events;
  Problems problems;
  Roster roster{problems};
  const auto on_event = [&](Event event, int line, bool is_event) {
    if (!is_event) roster.enter(event.updates.front(), line);
    const std::size_t bytes = encode_event(event).size();
    if (bytes > max_event_bytes) problems.error({line, "", oversize_event_message(bytes)});
    events.push_back(std::move(event));
  };
  const auto on_rules = [&](Fields& fields) {
    problems.warning({fields.object().at("rules").line, "rules",
                      "not sent; a running plan takes them from planning.rules in its configuration"});
  };
  for_each_file(paths, options, problems, [&](const SourceFile& file) {
    if (file.format != FileFormat::xml) return read_documents(file, options.reading, {on_event, on_rules}, problems);
    for (const Missed& spot : read_as_run(file.text, latest_spots, problems)) events.push_back({{{spot}}});
  });
  conclude(problems, options);
  return events;
}

ScheduleView read_schedule(const std::string& path, const FileOptions& options) {
  ScheduleView schedule;
  Problems problems;
  for_each_file({path}, options, problems, [&](const SourceFile& file) {
    const std::string expected = "expected a schedule, as --format json writes it";
    if (!trimmed(file.text).starts_with('{')) throw SyntaxError(0, expected);
    const Node object = parse_json(file.text, max_schedule_nesting);
    if (object.find("channels") == nullptr) throw SyntaxError(object.line, "channels: missing; " + expected);
    schedule = schedule_from(object);
  });
  conclude(problems, options);
  return schedule;
}

}  // namespace spotplan

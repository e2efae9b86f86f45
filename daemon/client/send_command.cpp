#include <algorithm>
#include <iostream>

#include "client/broker_flags.hpp"
#include "client/log_events.hpp"
#include "client/plan_for_sending.hpp"
#include "client/receipt.hpp"
#include "client/rehearsal.hpp"
#include "kafka/event_sender.hpp"
#include "records/event_json.hpp"
#include "text/words.hpp"

namespace spotplan {
namespace {

struct SendFlags {
  std::vector<std::string> paths;
  BrokerFlags broker;
  FileFlags files;
  std::string start_in;
  std::string timeout = "1m";
  bool batch = false;
  bool wait = false;
  bool dry_run = false;
};

Time time_now() { return std::chrono::floor<Length>(std::chrono::system_clock::now()); }

Event as_one_batch(const std::vector<Event>& events) {
  Event batch;
  for (const Event& event : events) std::ranges::copy(event.updates, std::back_inserter(batch.updates));
  return batch;
}

std::vector<Event> events_to_send(const SendFlags& flags, const Settings& settings) {
  const std::string& plan = flags.broker.plan();
  const FileOptions options = flags.files.options(settings.for_plan(plan));
  Submission submission = read_submission(flags.paths, options, running_plan(settings, plan));
  if (!flags.start_in.empty()) {
    const auto now = std::chrono::ceil<std::chrono::seconds>(time_now());
    move_first_break_to(now + length_flag("--start-in", flags.start_in), options.reading.time_zone, submission);
  }
  std::vector<Event> events;
  if (!submission.log.empty()) {
    const PlanState state = flags.dry_run
                                ? PlanState{}
                                : state_after_all_events(settings.kafka, plan, length_flag("--timeout", flags.timeout));
    LogEvents log =
        events_for_log(std::move(submission.log), state, time_now(), settings.for_plan(plan).planning.horizon);
    std::ranges::for_each(log.notices, note);
    events = std::move(log.events);
  }
  std::ranges::move(submission.events, std::back_inserter(events));
  if (flags.batch && !events.empty()) return {as_one_batch(events)};
  return events;
}

std::vector<std::string> encoded(const std::vector<Event>& events) {
  std::vector<std::string> records;
  for (const Event& event : events) {
    const std::size_t bytes = records.emplace_back(encode_event(event)).size();
    if (bytes > max_event_bytes) throw InputError{oversize_event_message(bytes)};
  }
  return records;
}

std::string subject_of(const Event& event) {
  if (event.updates.size() != 1) return "the batch of " + counted(event.updates.size(), "event");
  const auto id_of = []<class What>(const What& what) {
    if constexpr (std::is_same_v<What, Order>) {
      return what.terms.id;
    } else if constexpr (std::is_same_v<What, Cue>) {
      return what.channel;
    } else {
      return what.id;
    }
  };
  return in_quotes(std::visit(id_of, event.updates.front().what));
}

int report_receipt(const KafkaSettings& kafka, const std::vector<Event>& events,
                   const std::vector<PartitionOffset>& places, Length timeout) {
  std::vector<Refusal> refusals;
  try {
    refusals = await_receipt(kafka, places, timeout);
  } catch (const std::runtime_error& error) {
    throw std::runtime_error{std::string{"the broker has the events and keeps them for a daemon, but "} + error.what()};
  }
  for (const auto& [event, why] : refusals) {
    std::cerr << "spotplan: " << subject_of(events[event]) << " was rejected (" << printable(why.reason)
              << "): " << printable(why.detail) << '\n';
  }
  std::cout << "The daemon accepted " << events.size() - refusals.size() << " and rejected " << refusals.size()
            << ".\n";
  return refusals.empty() ? exit_done : exit_failure;
}

int send(const SendFlags& flags) {
  const Settings settings = flags.broker.settings();
  const std::string& plan = flags.broker.plan();
  if (plan.empty() || plan.size() > max_id_bytes || !is_utf8(plan)) {
    throw InputError{"--plan: a name is 1 to " + std::to_string(max_id_bytes) + " bytes of UTF-8"};
  }
  const Length timeout = length_flag("--timeout", flags.timeout);
  const std::vector<Event> events = events_to_send(flags, settings);
  std::vector<std::string> records = encoded(events);
  if (flags.dry_run) {
    for (const std::string& record : records) std::cout << record << '\n';
    return exit_done;
  }
  if (events.empty()) {
    std::cout << "There is no event to send.\n";
    return exit_done;
  }

  EventSender sender{settings.kafka};
  for (std::string& record : records) sender.send(plan, std::move(record));
  const std::vector<PartitionOffset> places = sender.flush();
  std::cout << "Sent " << counted(events.size(), "event") << " to the plan " << in_quotes(plan) << ".\n" << std::flush;
  return flags.wait ? report_receipt(settings.kafka, events, places, timeout) : exit_done;
}

}  // namespace

void add_send_command(Command& program) {
  Command command = program.subcommand("send", "Send the records of files as events; none if any has an error");
  auto& flags = command.make<SendFlags>();
  command.option("FILE", flags.paths, "Sheets, logs, JSON, YAML, a BXF as-run or a CCMS .VER; - is standard input")
      .required();
  flags.broker.add_to(command);
  command.flag("--wait", flags.wait, "Wait for the daemon, name each event that it rejects, and then exit with 1");
  command.option("--timeout", flags.timeout, "How long --wait waits").value_name("LENGTH");
  command.flag("--batch", flags.batch, "Send one event, so that all of it applies or none");
  command.option("--start-in", flags.start_in, "Rehearse: move all times, so that the first break starts this soon")
      .value_name("LENGTH");
  command.flag("--dry-run", flags.dry_run, "Print the events, one a line, and send nothing");
  flags.files.add_to(command);
  command.footer(
      "Examples:\n"
      "  spotplan send breaks.csv commercials.csv --wait\n"
      "  spotplan send as-run.xml --config /etc/spotplan/spotplan.yaml");
  command.runs([&flags] { return send(flags); });
}

}  // namespace spotplan

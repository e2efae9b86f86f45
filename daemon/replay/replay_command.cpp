#include <iostream>

#include "cli/flags.hpp"
#include "json/members.hpp"
#include "json/parse_json.hpp"
#include "plan/plan.hpp"
#include "records/event_json.hpp"
#include "replay/line_reader.hpp"

namespace spotplan {
namespace {

struct ReplayFlags {
  std::string path;
  ConfigFlags config;
  FileFlags file;
  std::string format = "table";
  std::string time_limit;
};

bool is_tick(const Node& line) {
  const Node* type = line.find("type");
  return type != nullptr && lower_case(trimmed(type->text)) == "tick";
}

// The latest revision as it stands at a time that brought no new one: what it announced is news no longer.
ScheduleView standing_schedule(const Plan& plan) {
  ScheduleView schedule = *plan.schedule();
  schedule.summary.running->now = plan.now();
  schedule.summary.running->changes = {};
  schedule.summary.stats = {};
  std::erase_if(schedule.unplaced, [](const UnplacedView& entry) { return entry.reason == Reason::expired; });
  return schedule;
}

class Replay {
 public:
  Replay(Plan plan, const Reading& reading, OutputOptions output)
      : plan_(std::move(plan)), reading_(reading), output_(std::move(output)) {}

  // As the daemon would, it goes on after a bad line. Only one that is no dated event makes the file bad input.
  int run(LineReader& lines) {
    int status = exit_done;
    while (const std::optional<std::string> line = lines.next()) {
      if (!at_ && trimmed(*line).starts_with('[')) {
        throw InputError(
            lines.place() +
            ": this is a JSON list, but replay reads one event on each line; `jq -c '.[]'` makes those of it");
      }
      try {
        if (const std::optional<Rejection> rejection = take(trimmed(*line), lines)) {
          std::cerr << lines.place() << ": rejected (" << rejection->reason << "): " << rejection->detail << '\n';
        }
      } catch (const InputError& error) {
        std::cerr << lines.place() << ": " << error.what() << '\n';
        status = exit_bad_input;
      }
    }
    if (!at_ && status == exit_done) warn("there are no events to replay");
    print();
    return status;
  }

 private:
  std::optional<Rejection> take(std::string_view text, const LineReader& lines) {
    if (text.empty()) return std::nullopt;
    Node line;
    try {
      line = parse_json(text);
    } catch (const LimitError& error) {
      return Rejection{"limit", error.what()};
    }
    if (line.kind != Node::Kind::map) {
      throw InputError("each line must be one JSON object, not " + std::string{line.kind_name()});
    }
    set_clock(line);
    if (is_tick(line)) return std::nullopt;
    if (text.size() > max_event_bytes) return Rejection{"limit", oversize_event_message(text.size())};
    const DecodedEvent decoded = decode_event(line, reading_);
    if (const auto* rejection = std::get_if<Rejection>(&decoded)) return *rejection;
    const auto& event = std::get<Event>(decoded);
    for (const std::string& warning : event.warnings) warn(lines.place() + ": " + warning);
    return plan_.apply(event, *at_);
  }

  void set_clock(const Node& line) {
    const auto at = optional_member(line, "at", [&](const Node& node) { return time_of(node, reading_); });
    if (!at) throw InputError("at: missing; each line needs the time at which its event arrives");
    if (at != at_) print();
    at_ = at;
  }

  void print() {
    if (!at_) return;
    if (const std::optional<Revision> revision = plan_.settle(*at_)) {
      write_schedule(std::cout, *revision->schedule, output_);
    } else {
      write_schedule(std::cout, standing_schedule(plan_), output_);
    }
    if (output_.format == "table") std::cout << '\n';
    if (!std::cout.flush()) throw std::runtime_error("cannot write to standard output");
    plan_.take_changes();  // Nothing stores them here.
  }

  Plan plan_;
  Reading reading_;
  OutputOptions output_;
  std::optional<Time> at_;
};

int replay(const ReplayFlags& flags) {
  PlanSettings settings = flags.config.settings().for_plan(flags.config.plan);
  const FileOptions options = flags.file.options(settings);
  settings.planning.time_zone = options.reading.time_zone;
  if (!flags.time_limit.empty()) settings.solver.time_limit = length_flag("--time-limit", flags.time_limit);
  LineReader lines{flags.path, options};
  const OutputOptions output{.format = flags.format, .time_zone = options.reading.time_zone};
  return Replay{Plan{flags.config.plan, std::move(settings)}, options.reading, output}.run(lines);
}

}  // namespace

void add_replay_command(Command& program) {
  Command command = program.subcommand("replay", "Run a file of events through the daemon's logic, with no broker");
  auto& flags = command.make<ReplayFlags>();
  command.option("EVENTS", flags.path, "JSON Lines: an event and its time, `at`, on each line; - is standard input")
      .required();
  command.option("--format", flags.format, "How to print the schedule for each time").one_of({"table", "json"});
  command.option("--time-limit", flags.time_limit, "For each solve, in place of solver.time_limit")
      .value_name("LENGTH");
  flags.config.add_to(command);
  flags.file.add_to_without_sheets(command);
  command.footer("Example:\n  spotplan replay examples/events.jsonl");
  command.runs([&flags] { return replay(flags); });
}

}  // namespace spotplan

#include <algorithm>
#include <iostream>

#include "offline/instance_flags.hpp"
#include "offline/match_schedule.hpp"
#include "offline/solved_view.hpp"
#include "text/words.hpp"

namespace spotplan {
namespace {

struct SolveFlags {
  std::vector<std::string> paths;
  std::string time_limit;
  std::string method = "default";
  std::string from;
  InstanceFlags input;
  OutputFlags output;
};

Lineup previous_lineup(const std::string& path, const LoadedInstance& loaded) {
  const MatchedSchedule previous = match_schedule(loaded.instance, read_schedule(path, loaded.options));
  Lineup lineup;
  std::vector<bool> seen(loaded.instance.commercials.size());
  for (const std::vector<Spot>& spots : previous.schedule.spots) {
    lineup.emplace_back();
    for (const Spot& spot : spots) {
      if (!seen[spot.commercial]) lineup.back().push_back(spot.commercial);
      seen[spot.commercial] = true;
    }
  }
  if (std::ranges::count(seen, true) == 0) warn(printable(path) + " places none of these commercials in these breaks");
  return lineup;
}

int run_solve(const SolveFlags& flags) {
  if (flags.method == "paper" && !flags.from.empty()) {
    throw InputError("--from: the paper's method does not start from a schedule; leave out one of the two");
  }
  const LoadedInstance loaded = flags.input.load(flags.paths);
  SolveRequest request{time_limit_from(flags.time_limit, loaded.plan),
                       flags.method == "paper" ? Method::paper : Method::standard};
  if (!flags.from.empty()) request.previous = previous_lineup(flags.from, loaded);
  OutputOptions output = flags.output.options(loaded.options.reading, loaded.plan.planning.day_start);
  const ScheduleView view = solved_view(loaded, std::move(request));
  Reports reports;
  if (output.format == "html") reports = reports_of(loaded, view);
  output.reports = &reports;
  write_schedule(std::cout, view, output);
  return exit_done;
}

}  // namespace

void add_solve_command(Command& program) {
  Command command = program.subcommand("solve", "Find the best schedule for the breaks and commercials in some files");
  auto& flags = command.make<SolveFlags>();
  command.option("INSTANCE", flags.paths, "JSON, JSON Lines, YAML, CSV, .xlsx or CCMS files; - is standard input")
      .required();
  flags.output.add_to(command);
  command.option("--time-limit", flags.time_limit, "Stop searching after this long (default: solver.time_limit, 1s)")
      .value_name("LENGTH");
  command.option("--method", flags.method, "The search to use").one_of({"default", "paper"});
  command.option("--from", flags.from, "Start from this JSON schedule, and move few spots").value_name("SCHEDULE");
  flags.input.add_to(command);
  command.footer(
      "Ctrl-C ends the search and prints the best schedule so far.\n\n"
      "Examples:\n"
      "  spotplan solve hour.json\n"
      "  spotplan solve breaks.csv commercials.csv --time-zone Europe/London --format csv");
  command.runs([&flags] { return run_solve(flags); });
}

}  // namespace spotplan

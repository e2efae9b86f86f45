#include <algorithm>
#include <iostream>

#include "offline/instance_flags.hpp"
#include "offline/match_schedule.hpp"
#include "offline/progress.hpp"
#include "spotplan/paper.hpp"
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

TimedSchedule solve_loaded(const SolveFlags& flags, const LoadedInstance& loaded) {
  const SolverSettings& solver = loaded.plan.solver;
  SolveOptions options{.lateness_goal = solver.lateness_goal, .spread = solver.spread, .threads = solver.threads};
  if (!flags.from.empty()) options.previous = previous_lineup(flags.from, loaded);
  Progress progress{flags.time_limit.empty() ? solver.time_limit : length_flag("--time-limit", flags.time_limit)};
  try {
    return timed_solve(loaded.instance, std::move(options), progress.timing(),
                       flags.method == "paper" ? Method::paper : Method::standard);
  } catch (const OutsidePaper& error) {
    throw InputError(printable(error.what()));
  }
}

int run_solve(const SolveFlags& flags) {
  if (flags.method == "paper" && !flags.from.empty()) {
    throw InputError("--from: the paper's method does not start from a schedule; leave out one of the two");
  }
  const LoadedInstance loaded = flags.input.load(flags.paths);
  if (loaded.instance.breaks.empty()) warn("there are no breaks");
  if (loaded.instance.commercials.empty()) warn("there are no commercials");
  const auto [schedule, solve_time] = solve_loaded(flags, loaded);
  if (Progress::was_interrupted()) warn("interrupted; this is the best schedule so far");
  write_schedule(std::cout, view_of(loaded.instance, schedule, solve_time),
                 flags.output.options(loaded.options.reading));
  return exit_done;
}

}  // namespace

void add_solve_command(Command& program) {
  Command command = program.subcommand("solve", "Find the best schedule for the breaks and commercials in some files");
  auto& flags = command.make<SolveFlags>();
  command.option("INSTANCE", flags.paths, "JSON, JSON Lines, YAML or CSV files; - is standard input").required();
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

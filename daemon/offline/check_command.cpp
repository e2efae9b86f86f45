#include <iostream>

#include "offline/instance_flags.hpp"
#include "offline/match_schedule.hpp"
#include "spotplan/check.hpp"
#include "text/words.hpp"

namespace spotplan {
namespace {

struct CheckFlags {
  std::vector<std::string> paths;
  InstanceFlags input;
};

int run_check(const CheckFlags& flags) {
  if (flags.paths.size() < 2) throw InputError("check needs an instance and then a schedule");
  const LoadedInstance loaded = flags.input.load({flags.paths.begin(), flags.paths.end() - 1});
  auto [schedule, faults] = match_schedule(loaded.instance, read_schedule(flags.paths.back(), loaded.options));
  for (std::string& fault : check(loaded.instance, schedule)) faults.push_back(std::move(fault));
  for (const std::string& fault : faults) std::cout << printable(fault) << '\n';
  if (!faults.empty()) return exit_failure;
  std::cout << "valid\n";
  return exit_done;
}

}  // namespace

void add_check_command(Command& program) {
  Command command = program.subcommand("check", "Name each rule that a schedule breaks");
  auto& flags = command.make<CheckFlags>();
  command.option("FILES", flags.paths, "The instance's files, then the schedule as JSON; - is standard input")
      .required();
  flags.input.add_to(command);
  command.footer(
      "Prints \"valid\", or one fault a line with exit status 1.\n\n"
      "Example:\n"
      "  spotplan check hour.json schedule.json");
  command.runs([&flags] { return run_check(flags); });
}

}  // namespace spotplan

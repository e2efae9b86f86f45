#include <filesystem>
#include <fstream>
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

// A pipe can be read only once, so it is taken for the schedule without a look.
bool may_be_schedule(const std::string& path) {
  std::error_code ignored;
  if (!std::filesystem::is_regular_file(path, ignored) || lower_case(path).ends_with(".json")) return true;
  std::string start(64, '\0');
  std::ifstream{path, std::ios::binary}.read(start.data(), std::ssize(start));
  const std::size_t first = start.find_first_not_of(std::string_view{"\xef\xbb\xbf\xff\xfe \t\r\n\0", 10});
  return first != start.npos && start[first] == '{';
}

std::vector<std::string> faults_of_schedule(const CheckFlags& flags) {
  const LoadedInstance loaded = flags.input.load({flags.paths.begin(), flags.paths.end() - 1});
  auto [schedule, faults] = match_schedule(loaded.instance, read_schedule(flags.paths.back(), loaded.options));
  for (std::string& fault : check(loaded.instance, schedule)) faults.push_back(std::move(fault));
  return faults;
}

std::vector<std::string> faults_of_log(const CheckFlags& flags) {
  Instance instance = flags.input.load(flags.paths).instance;
  std::erase_if(instance.commercials, [](const Commercial& commercial) { return !commercial.logged; });
  if (instance.commercials.empty()) throw InputError("check needs an instance and then a schedule, or else a log");
  auto [schedule, faults] = schedule_as_logged(instance);
  for (std::string& fault : check(instance, schedule)) faults.push_back(std::move(fault));
  return faults;
}

int run_check(const CheckFlags& flags) {
  const bool has_schedule = flags.paths.size() > 1 && may_be_schedule(flags.paths.back());
  const std::vector<std::string> faults = has_schedule ? faults_of_schedule(flags) : faults_of_log(flags);
  for (const std::string& fault : faults) std::cout << printable(fault) << '\n';
  if (!faults.empty()) return exit_failure;
  std::cout << "valid\n";
  return exit_done;
}

}  // namespace

void add_check_command(Command& program) {
  Command command = program.subcommand("check", "Name each rule that a schedule or a log breaks");
  auto& flags = command.make<CheckFlags>();
  command.option("FILES", flags.paths, "The instance's files, then the schedule as JSON; or a log. - is standard input")
      .required();
  flags.input.add_to(command);
  command.footer(
      "Prints \"valid\", or one fault a line with exit status 1.\n\n"
      "Examples:\n"
      "  spotplan check hour.json schedule.json\n"
      "  spotplan check --config station.yaml --layout layout.yaml log.xlsx");
  command.runs([&flags] { return run_check(flags); });
}

}  // namespace spotplan

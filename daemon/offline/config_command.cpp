#include <iostream>

#include "cli/flags.hpp"
#include "kafka/connection.hpp"
#include "settings/describe.hpp"
#include "settings/secrets.hpp"
#include "text/words.hpp"

namespace spotplan {
namespace {

// Only a warning if not: the daemon runs as another user, and systemd hands its credentials to it alone.
bool secrets_are_readable(const KafkaSettings& kafka) {
  try {
    resolve_properties(kafka);
    return true;
  } catch (const InputError& error) {
    warn(error.what());
    return false;
  }
}

// One at a time, so that all faults are told at once.
void check_properties(const KafkaSettings& kafka) {
  std::vector<std::string> faults;
  for (const auto& property : kafka.properties) {
    const KafkaSettings alone{.properties = {property}};
    if (!secrets_are_readable(alone)) continue;
    try {
      if (const auto warning = scram_warning(connection_to(alone))) warn(*warning);
    } catch (const InputError& error) {
      faults.emplace_back(error.what());
    }
  }
  if (!faults.empty()) throw InputError(joined(faults, "\n"));
  for (const std::string& warning : check_client_properties(kafka)) warn(warning);
}

int run_config_check(const ConfigFlags& flags) {
  const Settings settings = flags.settings();
  check_properties(settings.kafka);
  std::cout << describe(settings);
  return exit_done;
}

}  // namespace

void add_config_command(Command& program) {
  Command command = program.subcommand("config", "Check a configuration file")
                        .subcommand("check", "Validate a file, and print the settings in effect, without secrets");
  auto& flags = command.make<ConfigFlags>();
  command.option("FILE,--config", flags.config, "Without one, it prints the defaults").value_name("FILE");
  command.footer("Example:\n  spotplan config check /etc/spotplan/spotplan.yaml");
  command.runs([&flags] { return run_config_check(flags); });
}

}  // namespace spotplan

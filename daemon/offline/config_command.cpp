#include <iostream>

#include "cli/flags.hpp"
#include "settings/describe.hpp"
#include "settings/secrets.hpp"

namespace spotplan {
namespace {

// Only a warning: the daemon runs as another user, and systemd hands its credentials to it alone.
void warn_of_unreadable_secrets(const KafkaSettings& kafka) {
  for (const auto& property : kafka.properties) {
    try {
      resolve_properties({.properties = {property}});
    } catch (const InputError& error) {
      warn(error.what());
    }
  }
}

int run_config_check(const ConfigFlags& flags) {
  const Settings settings = flags.settings();
  warn_of_unreadable_secrets(settings.kafka);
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

#include <csignal>
#include <cstdlib>
#include <future>

#include "cli/flags.hpp"
#include "service/service.hpp"
#include "settings/load.hpp"

namespace spotplan {
namespace {

int run_daemon(const std::string& config) {
  std::signal(SIGPIPE, SIG_IGN);  // A log reader that goes away must not take the station off the air.
  const auto load = [&config] { return config.empty() ? Settings{} : load_settings(config); };
  auto service = std::make_unique<Service>(load(), ServiceOptions{.owns_process = true, .reload = load});
  const int status = service->run() ? 0 : 1;

  // Finishing the commit and leaving the group only speed up the next owner, so neither may hold up a stop for long.
  const auto closing = std::async(std::launch::async, [&service] { service.reset(); });
  if (closing.wait_for(std::chrono::seconds{2}) == std::future_status::timeout) std::_Exit(status);
  return status;
}

}  // namespace

void add_run_command(Command& program) {
  Command command = program.subcommand("run", "Run the daemon: read events from Kafka and publish schedules");
  auto& config = command.make<std::string>();
  command.option("--config", config, "The settings; SIGHUP reads them again").value_name("FILE");
  command.footer("Example:\n  spotplan run --config /etc/spotplan/spotplan.yaml");
  command.runs([&config] { return run_daemon(config); });
}

}  // namespace spotplan

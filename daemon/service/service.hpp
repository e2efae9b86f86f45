#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "service/runtime/solver_hooks.hpp"
#include "settings/settings.hpp"

namespace spotplan {

struct ServiceOptions {
  // The daemon proper: it takes SIGTERM, SIGINT and SIGHUP, and reports to systemd.
  bool owns_process = false;
  std::function<Settings()> reload;                  // Throws InputError.
  std::function<void(std::string_view)> log_output;  // Takes each line in place of standard error, from any thread.
  std::function<Time()> clock;                       // In place of the system's. Any thread may ask.
  SolverHooks solver;
};

// The daemon: it keeps the plans of the partitions that its group gives it, and publishes their schedules.
class Service {
 public:
  // Does not wait for a broker. Throws InputError for bad Kafka properties, std::runtime_error if it cannot listen.
  explicit Service(const Settings& settings, ServiceOptions options = {});
  ~Service();  // Waits for its threads, which can take seconds while the broker is away.
  Service(const Service&) = delete;
  Service& operator=(const Service&) = delete;

  // Runs on this thread until `stop`. False if it had to halt; the log says why.
  [[nodiscard]] bool run();
  void stop();  // From any thread, also before `run`.

  [[nodiscard]] std::optional<std::string> site_url() const;  // With `http.listen`.

 private:
  class Parts;
  std::unique_ptr<Parts> parts_;
};

}  // namespace spotplan

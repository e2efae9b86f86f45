#pragma once

#include <string>

#include "cli/flags.hpp"

namespace spotplan {

// Which plan a client means, and on which cluster.
struct BrokerFlags {
  ConfigFlags config;
  std::string brokers;

  void add_to(Command& command) {
    config.add_to(command);
    command.option("--brokers", brokers, "In place of the configuration's kafka.brokers").value_name("HOST:PORT,...");
  }

  [[nodiscard]] const std::string& plan() const { return config.plan; }

  [[nodiscard]] Settings settings() const {
    Settings chosen = config.settings();
    if (!brokers.empty()) chosen.kafka.brokers = brokers;
    return chosen;
  }
};

}  // namespace spotplan

#pragma once

#include <string>
#include <vector>

#include "client/restored_plan.hpp"
#include "offline/solved_view.hpp"

namespace spotplan {

// Where the bookings are: in files, or without any in the running plan.
struct BookingFlags {
  std::vector<std::string> paths;
  InstanceFlags input;
  std::string brokers;
  std::string time_limit;

  void add_to(Command& command) {
    command.option("FILE", paths, "The breaks and bookings. Without any: the running plan");
    input.add_to(command);
    command.option("--brokers", brokers, "In place of the configuration's kafka.brokers").value_name("HOST:PORT,...");
    command.option("--time-limit", time_limit, "Stop searching after this long (default: solver.time_limit, 1s)")
        .value_name("LENGTH");
  }

  [[nodiscard]] Plan running_plan() const {
    Settings settings = input.config.settings();
    if (!brokers.empty()) settings.kafka.brokers = brokers;
    return restored_plan(settings, input.config.plan);
  }

  [[nodiscard]] LoadedInstance files() const {
    if (!brokers.empty()) throw InputError{"--brokers is for the running plan: leave out either it or the files"};
    return input.load(paths);
  }
};

}  // namespace spotplan

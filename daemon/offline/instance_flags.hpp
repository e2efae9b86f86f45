#pragma once

#include "cli/flags.hpp"

namespace spotplan {

struct LoadedInstance {
  PlanSettings plan;
  FileOptions options;
  Instance instance;
};

// What it takes to read an instance.
struct InstanceFlags {
  ConfigFlags config;
  FileFlags files;

  void add_to(Command& command) {
    config.add_to(command);
    files.add_to(command);
  }

  [[nodiscard]] LoadedInstance load(const std::vector<std::string>& paths) const {
    const PlanSettings plan = config.settings().for_plan(config.plan);
    const FileOptions options = files.options(plan);
    return {plan, options, read_instance(paths, options, plan.planning.rules)};
  }
};

}  // namespace spotplan

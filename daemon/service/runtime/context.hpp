#pragma once

#include <cstdint>
#include <functional>
#include <set>
#include <utility>

#include "kafka/connection.hpp"
#include "logging/log.hpp"
#include "metrics/metrics.hpp"
#include "service/runtime/alarms.hpp"
#include "service/runtime/disposal.hpp"
#include "service/runtime/loop.hpp"
#include "service/runtime/solve_pool.hpp"
#include "service/runtime/solver_hooks.hpp"

namespace spotplan {

// What the parts of a service share. Each member outlives the threads of those below it.
struct ServiceContext {
  Settings settings;  // On the loop only: a reload changes it.
  std::function<Time()> now;
  Log log;
  Connection connection;
  SolverHooks solver;
  Metrics metrics;
  Alarms alarms{log, metrics};
  std::set<std::pair<int, std::int64_t>> failed_events;  // By partition and offset; on the loop only.
  bool cluster_well = false;                             // At the last look; on the loop only.
  Loop loop;
  SolvePool solvers;
  Disposal disposal;  // On the loop only.
};

// A thread of ours that has shown no sign of life for this long is stuck.
inline constexpr std::chrono::seconds stall_time{60};
// Only a restart frees the threads and memory of solves that hang. Past this many, the daemon asks for one.
inline constexpr std::size_t most_hung_solves = 100;

}  // namespace spotplan

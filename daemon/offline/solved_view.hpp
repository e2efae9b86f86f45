#pragma once

#include <optional>

#include "offline/instance_flags.hpp"
#include "reports/reports.hpp"
#include "solving/timed_solve.hpp"

namespace spotplan {

struct SolveRequest {
  Length time_limit{};
  Method method = Method::standard;
  std::optional<Lineup> previous;
};

// --time-limit, or else the plan's own.
Length time_limit_from(const std::string& flag, const PlanSettings& plan);

// Solves it with the plan's settings, until Ctrl-C at the latest. The view has its copies and fill.
ScheduleView solved_view(const LoadedInstance& loaded, SolveRequest request);
Reports reports_of(const LoadedInstance& loaded, const ScheduleView& view);

}  // namespace spotplan

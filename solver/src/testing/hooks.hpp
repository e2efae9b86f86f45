// For the project's tests, with the library spotplan_solver_checked.

#pragma once

#include <optional>
#include <stdexcept>

#include "spotplan/solve.hpp"

namespace spotplan::testing {

struct Hooks {
  // A valid schedule. The solve throws std::logic_error at the first bound, cut or closed choice that excludes it.
  std::optional<Lineup> known_schedule;
  // Takes the paths that are meant for large instances.
  bool as_if_large = false;
};

Schedule solve(const Instance& instance, const SolveOptions& options, const Hooks& hooks);

}  // namespace spotplan::testing

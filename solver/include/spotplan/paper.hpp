#pragma once

#include <cstdint>
#include <stdexcept>

#include "spotplan/solve.hpp"

namespace spotplan {

// The instance asks for more than the paper's problem, or not everything fits.
class OutsidePaper : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

// Liao's (2022) branch and bound. Of the options it uses `poll` and `on_report`. Throws OutsidePaper.
Schedule solve_by_paper(const Instance& instance, const SolveOptions& options = {});

struct PaperRecipe {
  int commercials = 20;
  int channels = 3;
  std::uint64_t seed = 1;
  bool everything_fits = false;  // Draw again until every commercial can be placed.
  Time start;
};

// One of the paper's random instances. The same recipe gives the same instance on every platform.
Instance generate_paper_instance(const PaperRecipe& recipe);

}  // namespace spotplan

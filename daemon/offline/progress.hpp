#pragma once

#include <chrono>
#include <string>

#include "solving/timed_solve.hpp"

namespace spotplan {

// Lets Ctrl-C end a solve, and shows on a terminal how it is going. One at a time.
class SolveProgress {
 public:
  explicit SolveProgress(Length time_limit);
  SolveProgress(const SolveProgress&) = delete;
  SolveProgress& operator=(const SolveProgress&) = delete;
  ~SolveProgress();

  SolveTiming timing();
  static bool was_interrupted();

 private:
  void note(const Schedule& best);
  void redraw_if_due();

  using Clock = std::chrono::steady_clock;
  Length time_limit_;
  Clock::time_point started_ = Clock::now();
  Clock::time_point drawn_ = started_;
  std::string best_ = "searching";
};

}  // namespace spotplan

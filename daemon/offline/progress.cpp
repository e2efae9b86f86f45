#include "offline/progress.hpp"

#include <unistd.h>

#include <atomic>
#include <csignal>
#include <iostream>

#include "text/format.hpp"

namespace spotplan {
namespace {

constexpr Length redraw_every{200};
constexpr std::string_view clear_line = "\r\x1b[K";

std::atomic<bool> interrupt_seen{false};

}  // namespace

SolveProgress::SolveProgress(Length time_limit) : time_limit_(time_limit) {
  std::signal(SIGINT, [](int /*signal*/) { interrupt_seen = true; });
}

SolveProgress::~SolveProgress() {
  if (drawn_ != started_) std::cerr << clear_line;
}

bool SolveProgress::was_interrupted() { return interrupt_seen; }

SolveTiming SolveProgress::timing() {
  if (isatty(STDERR_FILENO) == 0) return {.time_limit = time_limit_, .interrupted = was_interrupted};
  const auto interrupted = [this] {
    redraw_if_due();
    return was_interrupted();
  };
  return {time_limit_, redraw_every, [this](const TimedSchedule& best) { note(best.schedule); }, interrupted};
}

void SolveProgress::note(const Schedule& best) {
  best_ = "unplaced weight " + std::to_string(best.unplaced_weight);
  if (best.bounds.unplaced_weight < best.unplaced_weight) {
    best_ += " (bound " + std::to_string(best.bounds.unplaced_weight) + ')';
  } else if (best.max_lateness) {
    best_ += ", lateness " + format_seconds(*best.max_lateness) + " s";
    if (best.bounds.max_lateness) best_ += " (bound " + format_seconds(*best.bounds.max_lateness) + ')';
  }
}

void SolveProgress::redraw_if_due() {
  const auto now = Clock::now();
  if (now - drawn_ < redraw_every) return;
  drawn_ = now;
  const auto seconds = std::chrono::floor<std::chrono::seconds>(now - started_);
  std::cerr << std::string{clear_line} + format_length(seconds) + " of " + format_length(time_limit_) + ": " + best_ +
                   "; Ctrl-C stops";
}

}  // namespace spotplan

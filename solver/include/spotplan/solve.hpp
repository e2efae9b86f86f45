#pragma once

#include <functional>
#include <memory>
#include <optional>

#include "spotplan/instance.hpp"
#include "spotplan/schedule.hpp"

namespace spotplan {

// The solver has no clock: it asks its caller what to do, many times a millisecond.
enum class Signal {
  go_on,
  report,  // Pass the best schedule so far to `on_report`, unless it and its bounds were reported already.
  stop,
};

// What one solve learned, for the next one on a similar instance. It is checked against the instance before use,
// so a stale one costs only time. One solve at a time may use it.
class Memory;
std::shared_ptr<Memory> make_memory();

struct SolveOptions {
  std::optional<Lineup> previous;  // One entry for each break. It need not be valid any more.
  std::optional<Length> lateness_goal;
  std::function<Signal()> poll;  // Empty: run until proven.
  std::function<void(const Schedule&)> on_report;
  std::shared_ptr<Memory> memory;
  bool spread = false;  // Adds a fifth point to the objective: breaks sold evenly.
  int threads = 1;      // For independent parts of the instance. Only the caller's thread calls back.
};

// The best schedule. Each one returned or reported has passed `check`; std::logic_error means that it did not.
Schedule solve(const Instance& instance, const SolveOptions& options = {});

// Sets room aside, on time, for as many commercials as a bounded effort finds, heaviest first. It starts from
// `kept` (one entry for each break, or empty), which need not be valid any more. The result keeps every rule.
Lineup set_aside(const Instance& instance, const Lineup& kept = {});

}  // namespace spotplan

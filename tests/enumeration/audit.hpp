#pragma once

#include "enumeration/outcomes.hpp"
#include "spotplan/solve.hpp"

namespace spotplan::enumeration {

// Throws if it does not hold. Far cheaper than Catch2's macros, which matters at thousands of instances.
void expect(bool holds, std::string_view otherwise);

// Holds schedules of one instance against all its outcomes. Each function throws at the first fault.
class Audit {
 public:
  explicit Audit(const Instance& instance) : instance_(instance), all_(enumerate(instance)) {}

  [[nodiscard]] Score best() const { return score_of(instance_, all_.best); }
  [[nodiscard]] const Lineup& best_lineup() const { return all_.best; }
  [[nodiscard]] Score score(const Schedule& schedule) const { return score_of(instance_, lineup_of(schedule)); }
  [[nodiscard]] const std::vector<Outcome>& outcomes() const { return all_.outcomes; }

  // It keeps every rule, and nothing that it claims is false: figures, bounds, status, reasons, bottleneck.
  void truthful(const Schedule& schedule) const;
  // What the default method owes whenever it stops: the truth, nothing to gain at the end of a break, and no
  // loss on a valid previous lineup.
  void sound(const Schedule& schedule, const SolveOptions& options) const;
  // Sound, and as good as the options ask for.
  void finished(const Schedule& schedule, const SolveOptions& options) const;
  void reasons(const Schedule& schedule) const;

 private:
  void bounds(const Schedule& schedule) const;
  void bottleneck(const Schedule& schedule) const;
  void ends_of_breaks(const Lineup& lineup) const;

  const Instance& instance_;
  Enumerated all_;
};

}  // namespace spotplan::enumeration

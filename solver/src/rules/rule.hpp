#pragma once

#include <algorithm>
#include <cstdint>
#include <string>
#include <vector>

#include "constraints/constraints.hpp"
#include "spotplan/rules.hpp"
#include "support/wording.hpp"

namespace spotplan::rules {

// A commercial and a break, with nothing else on air.
struct Pairing {
  const Rules& rules;
  const ClockHours& clock;
  const Commercial& commercial;
  const Break& slot;

  [[nodiscard]] Time earliest_start() const { return std::max(slot.start, commercial.release.value_or(slot.start)); }
  [[nodiscard]] wording::WallClock wall_clock(Time time) const { return wording::wall_clock(clock, time, slot.start); }
};

// All that the solver knows of one rule. It sets only the members that it needs.
struct Rule {
  // Whether it keeps the commercial out of the break, whatever else airs; and why, as a phrase that follows the
  // break's name.
  bool (*excludes)(const Pairing& pairing) = nullptr;
  void (*describe_exclusion)(const Pairing& pairing, std::string& text) = nullptr;

  // With these two it is a rule of eligibility: the search asks `excludes` for each commercial that it `restricts`.
  // Commercials with the same `terms` under all such rules share one list of breaks, so `excludes` may read nothing
  // else of them.
  bool (*restricts)(const Commercial& commercial) = nullptr;
  void (*append_terms)(const Commercial& commercial, std::string& terms) = nullptr;
  // Every other rule binds the search through constraints.
  void (*add_constraints)(const Instance& instance, Constraints& constraints) = nullptr;

  // For the functions of spotplan/rules.hpp. A need is a phrase that follows "a break".
  void (*describe_need)(const ClockHours& clock, const Commercial& commercial, std::string& text) = nullptr;
  void (*narrow_span)(const ClockHours& clock, const Commercial& commercial, TimeSpan& span) = nullptr;
  Reach (*reach)(const Rules& rules, const Commercial& commercial) = nullptr;
};

inline bool is_among(const std::string& name, const std::vector<std::string>& names) {
  return std::ranges::find(names, name) != names.end();
}

// These append terms so that no two values look alike.
inline void append_number(std::int64_t number, std::string& terms) {
  constexpr unsigned goes_on = 128;
  auto rest = static_cast<std::uint64_t>(number);
  for (; rest >= goes_on; rest /= goes_on) terms += static_cast<char>(rest % goes_on + goes_on);
  terms += static_cast<char>(rest);
}
inline void append_names(const std::vector<std::string>& names, std::string& terms) {
  append_number(std::ssize(names), terms);
  for (const std::string& name : names) {
    append_number(std::ssize(name), terms);
    terms += name;
  }
}

}  // namespace spotplan::rules

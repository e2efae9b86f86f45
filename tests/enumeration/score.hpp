#pragma once

#include <compare>

#include "enumeration/plain_rules.hpp"

namespace spotplan::enumeration {

// The objective, best first.
struct Score {
  Weight unplaced_weight = 0;
  int unplaced_booked = 0;
  Length max_lateness = Length::min();
  friend auto operator<=>(const Score&, const Score&) = default;
};

Length lateness_of(const Instance& instance, std::size_t slot, const Sequence& sequence);  // Waiting spots aside.
Score score_of(const Instance& instance, const Lineup& lineup);
std::vector<std::optional<std::size_t>> break_of_each(const Instance& instance, const Lineup& lineup);
Lineup lineup_of(const Schedule& schedule);
// With true figures and no claims, whether or not the lineup is valid.
Schedule schedule_of(const Instance& instance, const Lineup& lineup);

}  // namespace spotplan::enumeration

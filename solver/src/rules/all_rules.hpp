#pragma once

#include <array>

#include "rules/rule.hpp"

namespace spotplan::rules {

extern const Rule named_breaks;
extern const Rule channels;
extern const Rule window;
extern const Rule level;
extern const Rule dayparts;
extern const Rule tags;
extern const Rule max_spots;
extern const Rule positions;
extern const Rule competitors;
extern const Rule gaps;
extern const Rule caps;
extern const Rule max_per_day;
extern const Rule links;

// Where several exclude a break, the first gives the reason.
inline constexpr std::array all_rules{&named_breaks, &level,       &channels,  &dayparts,    &tags,
                                      &window,       &max_spots,   &positions, &competitors, &gaps,
                                      &caps,         &max_per_day, &links};

// Those that have `restricts`.
const std::vector<const Rule*>& eligibility_rules();
Constraints constraints_of(const Instance& instance);
// Null if none does.
const Rule* rule_that_excludes(const Pairing& pairing);

}  // namespace spotplan::rules

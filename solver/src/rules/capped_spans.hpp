#pragma once

#include <compare>
#include <vector>

#include "spotplan/instance.hpp"

namespace spotplan::rules {

// The time that one limit covers on a channel: a cap's daypart on one date, or one clock hour of it.
struct CappedSpan {
  const Cap* cap = nullptr;  // Null for `hourly_cap`.
  Date date;
  Time hour;
  auto operator<=>(const CappedSpan&) const = default;
};

// The part of a break that counts against a span's limit.
struct CappedPart {
  CappedSpan span;
  Length limit{};
  Time from;
  Time until;
};

// A floating break counts as at the start that is worst for each span.
std::vector<CappedPart> capped_parts(const Rules& rules, const ClockHours& clock, const Break& slot);

}  // namespace spotplan::rules

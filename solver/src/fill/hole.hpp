#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "spotplan/fill.hpp"

namespace spotplan::fill {

// A filler that the break may take.
struct Candidate {
  std::size_t filler = 0;
  Length duration{};
  TimeSpan window;  // From its release to its expiry, within the break.
};

// A stretch of a break that is to be filled.
struct Hole {
  TimeSpan span;
  std::vector<TimeSpan> without_elastic;  // The parts that no elastic filler may cover.
};

inline Length length_of(TimeSpan span) { return span.until - span.from; }

// How much of the hole's time without an elastic filler the fill covers.
Length covered_without_elastic(const Hole& hole, const std::vector<Fill>& fill);

// Times for all of these in the hole, or nothing if they do not fit. They keep their order if their windows allow,
// and keep to the time that no elastic filler may cover as far as they can.
std::optional<std::vector<Fill>> lay_out(const Hole& hole, std::vector<Candidate> chosen);

}  // namespace spotplan::fill

#pragma once

#include <algorithm>
#include <span>

#include "model/problem.hpp"

namespace spotplan::search {

// When an ad may air in one slot, counted from the slot's start.
struct Window {
  Ms opens = 0;
  Ms closes = 0;
  bool closes_early = false;

  Window() = default;
  Window(const Ad& ad, const Slot& slot, Ms limit)
      : opens(std::max<Ms>(0, ad.release - slot.start)),
        closes(std::min(ad.deadline(limit), slot.end) - slot.start),
        closes_early(ad.deadline(limit) < slot.end) {}

  [[nodiscard]] bool opens_late() const { return opens > 0; }
  [[nodiscard]] bool is_whole() const { return !closes_early && !opens_late(); }
  // Sorts into the natural sequence: those that close early, earliest first; the whole; those that open late,
  // earliest first. If no window is cut at both ends, a set fits in this sequence or in none: swapping two
  // neighbours into it ends neither of them too late. This is Jackson's rule, from both ends.
  [[nodiscard]] Ms rank() const { return closes_early ? closes - forever : opens; }
};

// The most that the slot can air if it airs this ad. Nothing follows an ad that must be last, so all ends by its
// deadline; nothing precedes one that must be first, so all starts after its release.
inline Ms most_load_with(const Problem& problem, AdId ad, const Slot& slot, Ms limit) {
  const std::span<const int> places = problem.on(ad).places;
  if (places.empty()) return slot.capacity;
  const Window window(problem.ads[ad], slot, limit);
  Ms most = 0;
  for (const int place : places)
    most = std::max(most, place == -1 ? window.closes : place == 1 ? slot.end - slot.start - window.opens : forever);
  return std::min(most, slot.capacity);
}

}  // namespace spotplan::search

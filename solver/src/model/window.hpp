#pragma once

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

  // Sorts into the natural order: those that close early, earliest first; the whole; those that open late,
  // earliest first. If no window is cut at both ends, a set fits in this order or in none: swapping two
  // neighbours into it ends neither of them too late.
  [[nodiscard]] Ms rank() const { return closes_early ? closes - forever : opens; }
};

// The most that the slot can air if it airs this ad. Nothing follows an ad that must be last, so all ends by its
// deadline; nothing precedes one that must be first, so all starts after its release.
inline Ms most_load_with(const Ad& ad, const Slot& slot, Ms limit) {
  const Window window(ad, slot, limit);
  Ms most = ad.positions.empty() ? forever : 0;
  for (const int position : ad.positions) {
    most = std::max(most, position == -1  ? window.closes
                          : position == 1 ? slot.end - slot.start - window.opens
                                          : forever);
  }
  return std::min(most, slot.capacity);
}

}  // namespace spotplan::search

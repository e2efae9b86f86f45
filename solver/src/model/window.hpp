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

}  // namespace spotplan::search

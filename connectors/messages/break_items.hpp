#pragma once

#include <vector>

#include "messages/schedule_view.hpp"

namespace spotplan {

// A spot, a filler, or a hole that nothing covers.
struct BreakItem {
  Time start;
  Time end;
  const SpotView* spot = nullptr;
  const FillView* fill = nullptr;
  Length hole_before{};

  [[nodiscard]] bool is_hole() const { return spot == nullptr && fill == nullptr; }
};

// All of the break from its start to its end, in airing order. The items point into it.
std::vector<BreakItem> items_of(const BreakView& slot);

}  // namespace spotplan

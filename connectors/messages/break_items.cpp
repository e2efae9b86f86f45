#include "messages/break_items.hpp"

#include <algorithm>

#include "messages/unsold_time.hpp"

namespace spotplan {

std::vector<BreakItem> items_of(const BreakView& slot) {
  std::vector<BreakItem> items;
  items.reserve(slot.spots.size());
  for (const SpotView& spot : slot.spots) items.push_back({spot.start, spot.end, &spot});
  if (slot.fill) {
    for (const FillView& fill : *slot.fill) items.push_back({fill.start, fill.end, nullptr, &fill});
  }
  for (const auto& [start, end] : uncovered_spans(slot)) {
    if (end - start > rounding_remainder || items.empty()) items.push_back({start, end});
  }
  std::ranges::stable_sort(items, {}, &BreakItem::start);
  for (std::size_t k = 1; k < items.size(); ++k) {
    if (items[k - 1].is_hole()) items[k].hole_before = items[k - 1].end - items[k - 1].start;
  }
  return items;
}

}  // namespace spotplan

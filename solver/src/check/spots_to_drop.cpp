#include <algorithm>

#include "check/checkers.hpp"
#include "spotplan/rules.hpp"

namespace spotplan {
namespace {

// The faults that need no doubt about the order come first, and among them the latest spot goes. Of the others the
// earliest goes, as that changes the places of all behind it.
std::optional<std::size_t> next_to_drop(const Instance& instance, const std::vector<LockedSpot>& locked,
                                        bool order_in_doubt) {
  std::vector<std::vector<Spot>> spots(1);
  std::vector<std::optional<std::size_t>> droppable_place(instance.commercials.size());
  for (const LockedSpot& spot : locked) {
    if (!spot.aired) droppable_place[spot.commercial] = spots.front().size();
    spots.front().push_back({spot.commercial, spot.start});
  }
  std::optional<std::size_t> latest;
  std::optional<std::size_t> earliest_out_of_order;
  for (const checker::Fault& fault : checker::broken_rules(instance, spots)) {
    const auto culprit = std::find_if(fault.culprits.rbegin(), fault.culprits.rend(),
                                      [&](std::size_t commercial) { return droppable_place[commercial].has_value(); });
    if (culprit == fault.culprits.rend()) continue;
    const std::size_t place = *droppable_place[*culprit];
    if (fault.is_of_order) {
      earliest_out_of_order = std::min(place, earliest_out_of_order.value_or(place));
    } else {
      latest = std::max(place, latest.value_or(place));
    }
  }
  return latest || !order_in_doubt ? latest : earliest_out_of_order;
}

}  // namespace

std::vector<std::size_t> spots_to_drop(const Instance& instance, std::vector<LockedSpot> spots, bool order_in_doubt) {
  std::vector<std::size_t> dropped;
  while (const auto place = next_to_drop(instance, spots, order_in_doubt || !dropped.empty())) {
    dropped.push_back(spots[*place].commercial);
    spots.erase(spots.begin() + static_cast<std::ptrdiff_t>(*place));
  }
  return dropped;
}

}  // namespace spotplan

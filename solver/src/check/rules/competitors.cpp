#include <algorithm>

#include "check/checkers.hpp"

namespace spotplan::checker {

void check_competitors(Inspection& inspection) {
  const Separation separation = inspection.instance.rules.separation;
  const auto has_category = [](const PlacedSpot& each) {
    return !each.commercial->category.empty() || !each.commercial->categories.empty();
  };
  if (separation == Separation::none || std::ranges::none_of(inspection.placed, has_category)) return;
  const bool whole_break = separation == Separation::per_break;
  std::vector<std::pair<std::string_view, std::size_t>> places;
  for (std::size_t b = 0; b < inspection.spots.size(); ++b) {
    const std::vector<Spot>& spots = inspection.spots[b];
    places.clear();
    for (std::size_t place = 0; place < spots.size(); ++place) {
      each_category(inspection.commercial_of(spots[place]),
                    [&](const std::string& category) { places.emplace_back(category, place); });
    }
    if (places.size() < 2) continue;
    // Sorted so, each spot follows the one of its category that airs last before it. If any two compete, such a pair
    // does, as being linked is transitive.
    std::ranges::sort(places);
    for (std::size_t i = 1; i < places.size(); ++i) {
      const auto& [category, place] = places[i];
      const auto& [earlier_category, earlier_place] = places[i - 1];
      if (category != earlier_category || place == earlier_place) continue;
      if (!whole_break && place != earlier_place + 1) continue;
      const Commercial& competitor = inspection.commercial_of(spots[earlier_place]);
      if (are_linked(competitor, inspection.commercial_of(spots[place]))) continue;
      Fault& fault = inspection.blame(inspection.instance.breaks[b], spots[place],
                                      whole_break ? "shares the break with" : "is next to", " its competitor ",
                                      competitor.id, " (category ", category, "), against the separation rule");
      fault.is_of_order = true;
    }
  }
}

}  // namespace spotplan::checker

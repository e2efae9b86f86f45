// `positions`: the places that a commercial may take among its break's spots.

#include <algorithm>
#include <cstdlib>

#include "rules/all_rules.hpp"

namespace spotplan::rules {
namespace {

bool has_too_few_spots(const Pairing& pairing) {
  const auto is_offered = [&](int position) { return std::abs(position) <= *pairing.slot.max_spots; };
  return pairing.slot.max_spots && !pairing.commercial.positions.empty() &&
         std::ranges::none_of(pairing.commercial.positions, is_offered);
}

void describe_obstacle(AllowedPlaces::Obstacle obstacle, std::span<const int> places, std::string& text) {
  wording::write(
      text,
      obstacle == AllowedPlaces::Obstacle::too_few_could_join ? "cannot get enough other spots" : "has too few spots",
      " to give it position ", wording::any_of(places));
}

void describe_push(const Commercial& pushed, std::string& text) {
  wording::write(text, "would push ", pushed.id, " out of its position");
}

void add_allowed_places(const Instance& instance, Constraints& constraints) {
  for (std::size_t c = 0; c < instance.commercials.size(); ++c) {
    const std::vector<int>& places = instance.commercials[c].positions;
    if (!places.empty()) constraints.allowed_places.push_back({c, places, describe_obstacle, describe_push});
  }
}

}  // namespace

const Rule positions{
    .excludes = has_too_few_spots,
    .describe_exclusion =
        [](const Pairing& pairing, std::string& text) {
          wording::write(text, "has max_spots ", *pairing.slot.max_spots, ", too few for position ",
                         wording::any_of(pairing.commercial.positions));
        },
    .add_constraints = add_allowed_places,
};

}  // namespace spotplan::rules

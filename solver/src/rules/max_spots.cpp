// `max_spots`: the most commercials that a break takes.

#include "rules/all_rules.hpp"

namespace spotplan::rules {
namespace {

void describe_limit(int most, std::string& text) { wording::write(text, "max_spots ", most); }

void add_spot_limits(const Instance& instance, Constraints& constraints) {
  for (std::size_t b = 0; b < instance.breaks.size(); ++b) {
    if (const auto& most = instance.breaks[b].max_spots) constraints.spot_limits.push_back({b, *most, describe_limit});
  }
}

}  // namespace

const Rule max_spots{
    .excludes = [](const Pairing& pairing) { return pairing.slot.max_spots.value_or(1) < 1; },
    .describe_exclusion = [](const Pairing& pairing,
                             std::string& text) { wording::write(text, "has max_spots ", *pairing.slot.max_spots); },
    .add_constraints = add_spot_limits,
};

}  // namespace spotplan::rules

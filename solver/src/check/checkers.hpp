#pragma once

#include <vector>

#include "check/inspection.hpp"

namespace spotplan::checker {

// One for each rule, each in a file of its own in check/rules.
void check_times(Inspection& inspection);
void check_channels(Inspection& inspection);
void check_named_breaks(Inspection& inspection);
void check_level(Inspection& inspection);
void check_dayparts(Inspection& inspection);
void check_tags(Inspection& inspection);
void check_positions(Inspection& inspection);
void check_max_spots(Inspection& inspection);
void check_competitors(Inspection& inspection);
void check_gaps(Inspection& inspection);
void check_links(Inspection& inspection);
void check_caps(Inspection& inspection);
void check_max_per_day(Inspection& inspection);

inline std::vector<Fault> broken_rules(const Instance& instance, const std::vector<std::vector<Spot>>& spots) {
  Inspection inspection{instance, spots};
  inspection.placed.reserve(instance.commercials.size());
  for (std::size_t b = 0; b < spots.size(); ++b) {
    const auto count = static_cast<int>(spots[b].size());
    for (int place = 0; const Spot& spot : spots[b])
      inspection.placed.push_back({&instance.breaks[b], &inspection.commercial_of(spot), &spot, place++, count});
  }
  for (const auto check :
       {check_times, check_channels, check_named_breaks, check_level, check_dayparts, check_tags, check_positions,
        check_max_spots, check_competitors, check_gaps, check_links, check_caps, check_max_per_day}) {
    check(inspection);
  }
  return std::move(inspection.faults);
}

}  // namespace spotplan::checker

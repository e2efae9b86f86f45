#pragma once

#include <cstddef>
#include <vector>

#include "model/invariant.hpp"
#include "model/packing.hpp"
#include "spotplan/schedule.hpp"

namespace spotplan::search {

// Tells a checked build's search a schedule that no proof may exclude.
inline void set_known_schedule(Problem& problem, const Lineup& known) {
  TestHooks& hooks = problem.hooks;
  hooks.known_homes.assign(problem.ads.size(), none);
  hooks.known_lateness.assign(problem.ads.size(), 0);
  bool places_waiting_ads = false;
  for (std::size_t b = 0; b < known.size(); ++b) {
    const SlotId slot = problem.slot_of_break[b];
    std::vector<AdId> sequence;
    for (const std::size_t commercial : known[b]) {
      const AdId ad = sequence.emplace_back(problem.ad_of_commercial[commercial]);
      invariant("the options exclude the known schedule",
                [&] { return ad != none && problem.allows(ad, slot, forever); });
      places_waiting_ads |= problem.waits(ad);
    }
    each_end(problem, slot, sequence, [&](AdId ad, Moment end) {
      hooks.known_homes[ad] = slot;
      hooks.known_lateness[ad] = end - problem.ads[ad].due;
    });
  }
  // The bounds are for the counted ads alone, and those may have needed a waiting one to reach their places.
  if (places_waiting_ads && problem.has_sequence_rules) hooks.known_homes.clear();
}

}  // namespace spotplan::search

#include <map>

#include "check/checkers.hpp"

namespace spotplan::checker {

void check_links(Inspection& inspection) {
  const Instance& instance = inspection.instance;
  struct Whereabouts {
    const Commercial* commercial = nullptr;
    const Break* slot = nullptr;  // Null: unplaced.
  };
  std::map<std::string_view, std::map<std::string_view, Whereabouts>> links;
  for (const Commercial& commercial : instance.commercials) {
    if (!commercial.same_break.empty()) links[commercial.same_break][commercial.id] = {&commercial};
  }
  if (links.empty()) return;
  inspection.each_spot([&](const Break& slot, const Commercial& commercial, const Spot&) {
    if (!commercial.same_break.empty()) links[commercial.same_break][commercial.id].slot = &slot;
  });
  for (const FixedSpot& fixed : instance.fixed_spots) {
    const auto link = links.find(fixed.commercial->same_break);
    if (link == links.end() || fixed.aired) continue;
    link->second.try_emplace(fixed.commercial->id, Whereabouts{fixed.commercial.get(), fixed.slot.get()});
  }
  inspection.each_spot([&](const Break& slot, const Commercial& commercial, const Spot& spot) {
    if (commercial.same_break.empty()) return;
    for (const auto& [id, partner] : links[commercial.same_break]) {
      if (partner.slot == &slot) continue;
      inspection.blame(slot, spot, "is without its partner ", id, " (same_break ", commercial.same_break,
                       "), which is ", partner.slot == nullptr ? "unplaced" : "in " + partner.slot->id);
      return;
    }
  });
}

}  // namespace spotplan::checker

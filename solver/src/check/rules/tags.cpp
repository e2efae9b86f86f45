#include "check/checkers.hpp"

namespace spotplan::checker {

void check_tags(Inspection& inspection) {
  inspection.each_spot([&](const Break& slot, const Commercial& commercial, const Spot& spot) {
    if (commercial.only.empty() && commercial.avoid.empty()) return;
    bool has_wanted_tag = commercial.only.empty();
    for (const std::string& tag : slot.tags) {
      has_wanted_tag |= is_listed(tag, commercial.only);
      if (is_listed(tag, commercial.avoid)) inspection.blame(slot, spot, "must avoid the break's tag ", tag);
    }
    if (!has_wanted_tag) inspection.blame(slot, spot, "needs a break with the tag ", wording::any_of(commercial.only));
  });
}

}  // namespace spotplan::checker

#include <algorithm>

#include "check/checkers.hpp"

namespace spotplan::checker {

void check_dayparts(Inspection& inspection) {
  inspection.each_spot([&](const Break& slot, const Commercial& commercial, const Spot& spot) {
    if (commercial.daypart == Daypart{} && commercial.days == Weekdays{} && commercial.dates.empty()) return;
    const std::optional<Date> date = date_in(commercial.daypart, inspection.instance.clock, slot.start);
    const auto has_date = [&](const DateRange& range) { return range.contains(*date); };
    if (!date) {
      inspection.blame(slot, spot, "is outside its daypart, ", commercial.daypart);
    } else if (!commercial.days.contains(*date)) {
      inspection.blame(slot, spot, "is on ", *date, ", which is not one of its days (", commercial.days, ")");
    } else if (!commercial.dates.empty() && std::ranges::none_of(commercial.dates, has_date)) {
      inspection.blame(slot, spot, "is on ", *date, ", which is not one of its dates");
    }
  });
}

}  // namespace spotplan::checker

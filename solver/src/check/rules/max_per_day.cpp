#include <map>

#include "check/checkers.hpp"

namespace spotplan::checker {

void check_max_per_day(Inspection& inspection) {
  const Instance& instance = inspection.instance;
  using OrderAndDate = std::pair<std::string_view, std::optional<Date>>;
  const auto key_of = [&](const Break& slot, const Commercial& commercial) {
    return OrderAndDate{commercial.order, date_in(commercial.daypart, instance.clock, slot.start)};
  };
  std::map<OrderAndDate, int> airings;
  for (const FixedSpot& fixed : instance.fixed_spots) {
    if (!fixed.commercial->order.empty()) ++airings[key_of(*fixed.slot, *fixed.commercial)];
  }
  inspection.each_spot([&](const Break& slot, const Commercial& commercial, const Spot& spot) {
    if (!commercial.max_per_day) return;
    const OrderAndDate key = key_of(slot, commercial);
    if (++airings[key] <= *commercial.max_per_day || !key.second) return;
    inspection.blame(slot, spot, "is one too many for order ", commercial.order, " on ", *key.second,
                     ", whose max_per_day is ", *commercial.max_per_day);
  });
}

}  // namespace spotplan::checker

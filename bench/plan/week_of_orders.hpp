#pragma once

#include "plan/synthetic_hours.hpp"

namespace spotplan::bench {

// The week from `first_hour` on: four breaks an hour on each channel, and orders that sell the given share of each of
// its dayparts, with a gap of 20 minutes for advertisers. That is about 4,200 airings a channel. The orders are not
// expanded.
Instance week_of_orders(const Station& station);

// One more line like those, for one of the station's channels.
Order draw_order(const Station& station, Dice& dice, const std::string& id);

}  // namespace spotplan::bench

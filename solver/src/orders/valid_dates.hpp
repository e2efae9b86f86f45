#pragma once

#include <vector>

#include "spotplan/instance.hpp"

namespace spotplan {

// The parts of `within` on which the order has a valid copy, in order and apart. All of it if it lists no copies.
std::vector<DateRange> valid_dates(const Order& order, DateRange within);

}  // namespace spotplan

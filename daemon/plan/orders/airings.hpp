#pragma once

#include <string>

#include "plan/state/ledger.hpp"

namespace spotplan::running {

enum class Recount {
  after_change,  // Of the order. An airing that was cancelled by its own id comes back.
  after_spots,   // Its locked or aired spots have changed.
};

// Makes the order's airings match it. Its locked and aired spots stay, and each period has only as many others as they
// leave. Returns the id of a commercial that is in the way of an airing, or nothing.
std::optional<std::string> match_airings(Ledger& ledger, const OrderState& order, Recount recount);

// For all of `ledger.orders_to_recount`.
void recount_orders(Ledger& ledger);

// Makes the airings of each order again, if the time zone is no longer the one they were made in.
void follow_time_zone(Ledger& ledger);

// For an aired spot that is about to be forgotten.
void keep_count_of(Ledger& ledger, const CommercialState& airing);

// Its locked and aired spots, remembered or not.
SpotTally fixed_spots_of(const Ledger& ledger, const OrderState& order);

}  // namespace spotplan::running

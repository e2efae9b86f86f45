#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "spotplan/instance.hpp"

namespace spotplan {

// Turns an order into its airings. `clock` has to cover the flight, and two days on either side.

inline constexpr int max_flight_days = 1830;
inline constexpr std::int64_t max_airings_of_order = 100'000;
inline constexpr std::int64_t max_airings_in_all = 1'000'000;  // Of the orders of one instance or plan.

// The limit that the order is past, as a phrase that follows its name, or empty. Ask this before anything else here.
std::string exceeded_limit(const Order& order);
std::int64_t count_airings(const Order& order);  // Without expanding them.

// The flight, a week or a day: what `spots` counts over.
struct OrderPeriod {
  std::string name;        // Empty for the flight, else the week's Monday or the day, as 2027-03-01.
  std::vector<Date> days;  // Those in the flight, among the order's `days` and with a valid copy. Never empty.
  bool operator==(const OrderPeriod&) const = default;
};
std::vector<OrderPeriod> periods_of(const Order& order);  // In order of time.
// The name of the period in which the date lies, whether or not it is one of the order's days.
std::string period_name(Period per, Date date);
// When its last daypart has passed, and its airings expire. They carry no `expires`: a break need only start in time.
Time expiry_of(const Order& order, const OrderPeriod& period, const ClockHours& clock);

// `number` runs from 1 to the order's `spots`.
std::string airing_id(std::string_view order, std::string_view period, int number);
Commercial airing_of(const Order& order, const OrderPeriod& period, int number, const ClockHours& clock);
std::vector<Commercial> airings_of(const Order& order, const ClockHours& clock);

struct AiringName {
  std::string period;
  int number = 1;
  bool operator==(const AiringName&) const = default;
};
// The reverse of `airing_id`. Nothing if no version of that order could have an airing with the id.
std::optional<AiringName> airing_name(std::string_view order, std::string_view id);

// Appends the airings of `instance.orders` to its commercials. The orders stay, for their copies.
void add_airings(Instance& instance);

// The order's day on which a spot in a break with this start airs.
Date airing_date(const Daypart& daypart, const ClockHours& clock, Time break_start);

// Rotates copies by share (smooth weighted round robin). Each spot credits the copies that are valid on its day with
// their part of it, so a copy that starts in mid-flight has nothing to catch up.
class CopyRotation {
 public:
  explicit CopyRotation(const Order& order);  // The order has to outlive this.

  // Tells it of spots whose copy is fixed, in any order. Copies that the order no longer has are passed over.
  void count(Date date, std::string_view copy, std::int64_t spots = 1);
  // Chooses the copy of one more spot, and counts it. Null if none is valid on that day.
  const Copy* next(Date date);

 private:
  void credit(Date date, std::int64_t spots);

  const std::vector<Copy>* copies_;
  std::vector<double> spots_owed_;
};

}  // namespace spotplan

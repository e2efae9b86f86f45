#include <algorithm>
#include <array>
#include <cstdio>

#include "orders/valid_dates.hpp"
#include "spotplan/orders.hpp"

namespace spotplan {
namespace {

Date period_start(const Order& order, Date date) {
  if (order.per == Period::flight) return order.flight.first;
  return order.per == Period::day ? date : date - (std::chrono::weekday{date} - std::chrono::Monday);
}

// Calls `visit(date, starts_a_period)` for each of the order's days, in order.
template <class Visit>
void for_each_day(const Order& order, Visit visit) {
  std::optional<Date> current;
  for (const DateRange& range : valid_dates(order, order.flight)) {
    for (Date date = range.first; date <= range.last; date += std::chrono::days{1}) {
      if (!order.terms.days.contains(date)) continue;
      const Date start = period_start(order, date);
      visit(date, current != start);
      current = start;
    }
  }
}

}  // namespace

std::vector<DateRange> valid_dates(const Order& order, DateRange within) {
  if (order.copies.empty()) return {within};
  std::vector<DateRange> ranges;
  for (const Copy& copy : order.copies) {
    const DateRange range{std::max(within.first, copy.from.value_or(within.first)),
                          std::min(within.last, copy.to.value_or(within.last))};
    if (range.first <= range.last) ranges.push_back(range);
  }
  std::ranges::sort(ranges, {}, &DateRange::first);
  std::vector<DateRange> merged;
  for (const DateRange& range : ranges) {
    if (merged.empty() || range.first > merged.back().last + std::chrono::days{1}) merged.push_back(range);
    merged.back().last = std::max(merged.back().last, range.last);
  }
  return merged;
}

std::string period_name(Period per, Date date) {
  if (per == Period::flight) return {};
  if (per == Period::week) date -= std::chrono::weekday{date} - std::chrono::Monday;
  const std::chrono::year_month_day day{date};
  std::array<char, 24> text{};
  const int size = std::snprintf(text.data(), text.size(), "%04d-%02u-%02u", static_cast<int>(day.year()),
                                 static_cast<unsigned>(day.month()), static_cast<unsigned>(day.day()));
  return {text.data(), static_cast<std::size_t>(size)};
}

std::vector<OrderPeriod> periods_of(const Order& order) {
  std::vector<OrderPeriod> periods;
  for_each_day(order, [&](Date date, bool starts_a_period) {
    if (starts_a_period) periods.push_back({period_name(order.per, date), {}});
    periods.back().days.push_back(date);
  });
  return periods;
}

Time expiry_of(const Order& order, const OrderPeriod& period, const ClockHours& clock) {
  return daypart_end(order.terms.daypart, clock, period.days.back());
}

std::int64_t count_airings(const Order& order) {
  std::int64_t periods = 0;
  for_each_day(order, [&](Date /*date*/, bool starts_a_period) { periods += starts_a_period ? 1 : 0; });
  return periods * order.spots;
}

std::string exceeded_limit(const Order& order) {
  const auto days = (order.flight.last - order.flight.first).count() + 1;
  if (days > max_flight_days) {
    return "has a flight of " + std::to_string(days) + " days, and the limit is " + std::to_string(max_flight_days);
  }
  const std::int64_t airings = count_airings(order);
  if (airings <= max_airings_of_order) return {};
  return "has " + std::to_string(airings) + " airings, and the limit is " + std::to_string(max_airings_of_order);
}

}  // namespace spotplan

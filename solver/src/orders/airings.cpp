#include <algorithm>
#include <charconv>

#include "orders/valid_dates.hpp"
#include "spotplan/orders.hpp"

namespace spotplan {
namespace {

bool looks_like_a_date(std::string_view text) {
  return std::ranges::equal(text, std::string_view{"0000-00-00"}, [](char letter, char pattern) {
    return pattern == '-' ? letter == '-' : letter >= '0' && letter <= '9';
  });
}

void append_airings(const Order& order, const ClockHours& clock, std::vector<Commercial>& airings) {
  for (const OrderPeriod& period : periods_of(order)) {
    for (int number = 1; number <= order.spots; ++number) airings.push_back(airing_of(order, period, number, clock));
  }
}

}  // namespace

std::string airing_id(std::string_view order, std::string_view period, int number) {
  std::string id{order};
  if (!period.empty()) id.append("#").append(period);
  return id.append("#").append(std::to_string(number));
}

std::optional<AiringName> airing_name(std::string_view order, std::string_view id) {
  const std::size_t last_mark = id.rfind('#');
  if (last_mark == std::string_view::npos || last_mark < order.size()) return std::nullopt;
  AiringName name{.number = 0};
  if (last_mark > order.size()) name.period = id.substr(order.size() + 1, last_mark - order.size() - 1);
  std::from_chars(id.data() + last_mark + 1, id.data() + id.size(), name.number);
  if (name.number < 1 || !(name.period.empty() || looks_like_a_date(name.period))) return std::nullopt;
  return airing_id(order, name.period, name.number) == id ? std::optional{name} : std::nullopt;
}

Commercial airing_of(const Order& order, const OrderPeriod& period, int number, const ClockHours& clock) {
  const std::size_t days = period.days.size();
  const auto spots = static_cast<std::size_t>(order.spots);
  const auto k = static_cast<std::size_t>(number);
  const Date first_day = period.days[(k - 1) * days / spots];
  const Date due_day = period.days[(k * days + spots - 1) / spots - 1];

  Commercial airing = order.terms;
  airing.id = airing_id(order.terms.id, period.name, number);
  airing.order = order.terms.id;
  airing.dates = valid_dates(order, {first_day, period.days.back()});
  airing.due = daypart_end(order.terms.daypart, clock, due_day);
  return airing;
}

std::vector<Commercial> airings_of(const Order& order, const ClockHours& clock) {
  std::vector<Commercial> airings;
  append_airings(order, clock, airings);
  return airings;
}

void add_airings(Instance& instance) {
  std::size_t total = instance.commercials.size();
  for (const Order& order : instance.orders) total += static_cast<std::size_t>(count_airings(order));
  instance.commercials.reserve(total);
  for (const Order& order : instance.orders) append_airings(order, instance.clock, instance.commercials);
  if (!instance.standings.empty()) instance.standings.resize(total, Standing::regular);
}

Date airing_date(const Daypart& daypart, const ClockHours& clock, Time break_start) {
  // A locked break may have moved out of the daypart. Its spots then count for the calendar date.
  const Date calendar_date{
      std::chrono::floor<std::chrono::days>(break_start.time_since_epoch() + clock.offset_at(break_start))};
  return date_in(daypart, clock, break_start).value_or(calendar_date);
}

}  // namespace spotplan

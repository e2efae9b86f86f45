#include "plan/week_of_orders.hpp"

#include <array>

namespace spotplan::bench {
namespace {

using std::chrono::hours;
using std::chrono::minutes;
using std::chrono::seconds;

constexpr int days = 7;
constexpr std::array dayparts{Daypart{hours{0}, hours{6}}, Daypart{hours{6}, hours{12}}, Daypart{hours{12}, hours{18}},
                              Daypart{hours{18}, hours{24}}};

std::string channel_with_number(int number) { return "CH" + std::to_string(number + 1); }

Order order_on(const std::string& channel, const Daypart& daypart, Dice& dice, const std::string& id) {
  constexpr std::array lengths{10, 15, 15, 20, 30, 30, 30, 45};
  const Date monday{std::chrono::floor<std::chrono::days>(first_hour).time_since_epoch()};
  Order order{.terms = {.id = id,
                        .duration = seconds{dice.one_of(lengths)},
                        .weight = dice.between(1, 5),
                        .channels = {channel},
                        .advertiser = "A" + std::to_string(dice.between(1, 400)),
                        .daypart = daypart},
              .flight = {monday, monday + std::chrono::days{days - 1}},
              .spots = dice.between(7, 35),
              .per = Period::week};
  if (dice.between(1, 4) == 1) order.terms.max_per_day = order.spots / days + 2;
  if (dice.between(1, 4) == 1) order.copies = {{.id = "first", .share = 2}, {.id = "second"}};
  return order;
}

}  // namespace

Instance week_of_orders(const Station& station) {
  Instance week{.rules = {.gaps = {.advertiser = minutes{20}}}};
  Dice dice{1};
  for (int number = 0; number < station.channels; ++number) {
    const std::string channel = channel_with_number(number);
    std::array<Length, dayparts.size()> capacity{};
    for (int k = 0; k < days * 24 * 4; ++k) {
      const Time start = first_hour + minutes{15 * k + dice.between(5, 9)};
      const Length length = seconds{15 * dice.between(8, 14)};
      week.breaks.push_back({channel + '-' + std::to_string(k), channel, start, start + length});
      capacity.at(k / 24 % dayparts.size()) += length;
    }
    for (std::size_t part = 0; part < dayparts.size(); ++part) {
      for (Length left = capacity.at(part) * station.percent_sold / 100;;) {
        Order order = order_on(channel, dayparts.at(part), dice, "O" + std::to_string(week.orders.size() + 1));
        order.spots = std::min(order.spots, static_cast<int>(left / order.terms.duration));
        if (order.spots == 0) break;
        left -= order.spots * order.terms.duration;
        week.orders.push_back(std::move(order));
      }
    }
  }
  return week;
}

Order draw_order(const Station& station, Dice& dice, const std::string& id) {
  const std::string channel = channel_with_number(dice.between(0, station.channels - 1));
  return order_on(channel, dice.one_of(dayparts), dice, id);
}

}  // namespace spotplan::bench

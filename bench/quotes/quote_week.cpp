// Times quotes for new orders against a running plan with a week of orders. Usage: quote_week [CHANNELS]
#include "plan/measuring.hpp"
#include "plan/week_of_orders.hpp"
#include "spotplan/orders.hpp"
#include "spotplan/quote.hpp"

namespace spotplan::bench {
namespace {

constexpr int quotes = 41;

WholePlan booked_week(const Station& station) {
  const Instance week = week_of_orders(station);
  Plan plan{"week", {.planning = {.rules = week.rules}, .solver = {.lateness_goal = Length{}}}};
  send_all(plan, week, first_hour);
  for (const Order& order : week.orders) apply_or_throw(plan, {{{order}}}, first_hour);
  plan.settle(first_hour);
  return plan.whole();
}

bool quote_week(const std::vector<std::string>& words) {
  const Station station{.channels = words.empty() ? Station{}.channels : std::max(1, std::stoi(words[0]))};
  const WholePlan booked = booked_week(station);
  std::size_t without_room = booked.instance.commercials.size();
  for (const auto& spots : booked.lineup) without_room -= spots.size();
  std::optional<Quoter> quoter;
  const double indexing = milliseconds_for([&] { quoter.emplace(booked.instance, booked.lineup); });
  std::printf("%d channels, %zu airings, %zu without room; indexed in %.0f ms\n", station.channels,
              booked.instance.commercials.size(), without_room, indexing);

  Dice dice{3};
  std::vector<double> times;
  int proven = 0;
  int with_room = 0;
  for (int k = 0; k < quotes; ++k) {
    const std::vector<Commercial> ask = airings_of(draw_order(station, dice, "ask"), booked.instance.clock);
    const auto seconds_used = [started = std::chrono::steady_clock::now()] {
      return std::chrono::duration<double>{std::chrono::steady_clock::now() - started}.count();
    };
    Quote quote;
    times.push_back(milliseconds_for([&] { quote = quoter->quote(ask, seconds_used); }));
    proven += quote.proven ? 1 : 0;
    with_room += quote.fits && quote.cost == 0 ? 1 : 0;
  }
  std::printf("%d quotes: median %.1f ms, slowest %.1f ms; %d found room, %d are proven\n", quotes,
              quantile(times, 0.5), quantile(times, 1), with_room, proven);
  return quantile(times, 0.5) < 100;
}

}  // namespace
}  // namespace spotplan::bench

int main(int argc, char** argv) { return spotplan::bench::run_benchmark(argc, argv, spotplan::bench::quote_week); }

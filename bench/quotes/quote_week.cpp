// Times quotes against a week of orders that is 90% sold, with gaps. Usage: quote_week [CHANNELS], 30 by default.

#include <array>
#include <random>

#include "plan/measuring.hpp"
#include "spotplan/orders.hpp"
#include "spotplan/quote.hpp"

namespace spotplan::bench {
namespace {

using namespace std::chrono_literals;

constexpr Date monday{std::chrono::year{2027} / 3 / 1};
constexpr std::array<Daypart, 4> dayparts{{{0h, 6h}, {6h, 12h}, {12h, 18h}, {18h, 24h}}};
constexpr std::array<Length, 6> spot_lengths{15s, 20s, 30s, 30s, 30s, 30s};
constexpr Length break_length = 180s;
constexpr int breaks_a_day = 96;
constexpr int quotes = 41;

std::string channel_name(std::size_t number) { return "CH" + std::to_string(number); }

Order weekly_order(const std::string& id, std::size_t channel, const Daypart& daypart, std::mt19937& random) {
  return {.terms = {.id = id,
                    .duration = spot_lengths[random() % spot_lengths.size()],
                    .weight = static_cast<Weight>(1 + random() % 9),
                    .channels = {channel_name(channel)},
                    .advertiser = "A" + std::to_string(random() % 400),
                    .daypart = daypart},
          .flight = {monday, monday + std::chrono::days{6}},
          .spots = static_cast<int>(5 + random() % 21),
          .per = Period::week};
}

Instance week_of_orders(std::size_t channels, std::mt19937& random) {
  Instance week{.rules = {.gaps = {.advertiser = 15min}}};
  for (std::size_t channel = 0; channel < channels; ++channel) {
    for (int b = 0; b < 7 * breaks_a_day; ++b) {
      const Time start = Time{monday.time_since_epoch()} + b * 15min + 5min;
      week.breaks.push_back(
          {channel_name(channel) + '-' + std::to_string(b), channel_name(channel), start, start + break_length});
    }
    for (const Daypart& daypart : dayparts) {
      for (Length unsold = break_length * 7 * breaks_a_day / std::ssize(dayparts) * 89 / 100; unsold > Length{};) {
        week.orders.push_back(weekly_order("L" + std::to_string(week.orders.size()), channel, daypart, random));
        unsold -= week.orders.back().spots * week.orders.back().terms.duration;
      }
    }
  }
  add_airings(week);
  return week;
}

// Each channel by itself, as they share nothing.
Lineup booked_lineup(const Instance& week, std::size_t channels) {
  Lineup lineup;
  std::size_t first = 0;
  for (std::size_t channel = 0; channel < channels; ++channel) {
    Instance one{.rules = week.rules};
    const std::string name = channel_name(channel);
    std::ranges::copy_if(week.breaks, std::back_inserter(one.breaks),
                         [&](const Break& slot) { return slot.channel == name; });
    std::ranges::copy_if(week.commercials, std::back_inserter(one.commercials),
                         [&](const Commercial& airing) { return airing.channels[0] == name; });
    for (const auto& spots : timed_solve(one, {.lateness_goal = 7 * 24h}, {.time_limit = 5s}).schedule.spots) {
      lineup.emplace_back();
      for (const Spot& spot : spots) lineup.back().push_back(first + spot.commercial);
    }
    first += one.commercials.size();
  }
  return lineup;
}

bool quote_week(const std::vector<std::string>& arguments) {
  const std::size_t channels = arguments.empty() ? 30 : std::stoul(arguments[0]);
  std::mt19937 random{1};  // NOLINT(cert-msc32-c,cert-msc51-cpp): every run is the same week.
  const Instance week = week_of_orders(channels, random);
  const Lineup lineup = booked_lineup(week, channels);
  std::size_t placed = 0;
  for (const auto& spots : lineup) placed += spots.size();
  std::optional<Quoter> quoter;
  const double indexing = milliseconds_for([&] { quoter.emplace(week, lineup); });

  std::vector<double> times;
  int proven = 0;
  int with_room = 0;
  for (int k = 0; k < quotes; ++k) {
    const std::size_t channel = random() % channels;
    const Daypart& daypart = dayparts[random() % dayparts.size()];
    const std::vector<Commercial> ask = airings_of(weekly_order("ASK", channel, daypart, random), week.clock);
    const auto time_used = [started = std::chrono::steady_clock::now()] {
      return (std::chrono::steady_clock::now() - started) / 1.0s;
    };
    Quote quote;
    times.push_back(milliseconds_for([&] { quote = quoter->quote(ask, time_used); }));
    proven += quote.proven ? 1 : 0;
    with_room += quote.fits && quote.cost == 0 ? 1 : 0;
  }
  std::printf("%zu channels, %zu airings, %zu placed; indexed in %.0f ms\n", channels, week.commercials.size(), placed,
              indexing);
  std::printf("%d quotes: median %.1f ms, slowest %.1f ms; %d found room, %d proven\n", quotes, quantile(times, 0.5),
              quantile(times, 1), with_room, proven);
  return quantile(times, 0.5) < 100;
}

}  // namespace
}  // namespace spotplan::bench

int main(int argc, char** argv) { return spotplan::bench::run_benchmark(argc, argv, spotplan::bench::quote_week); }

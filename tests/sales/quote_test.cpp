#include "spotplan/quote.hpp"

#include <algorithm>
#include <bit>
#include <numeric>

#include "enumeration/trials.hpp"
#include "sales/week.hpp"
#include "spotplan/orders.hpp"

namespace spotplan {
namespace {

using enumeration::Draw;
using enumeration::expect;

// A limit that is the same on every run.
TimeUsed limit_of(double most_polls = 20'000) {
  return [most_polls, polls = 0]() mutable { return ++polls / most_polls; };
}

// Takes the last few commercials away as the ask.
std::vector<Commercial> take_ask(Instance& instance, std::size_t count) {
  const auto first = instance.commercials.end() - static_cast<std::ptrdiff_t>(count);
  std::vector<Commercial> ask{first, instance.commercials.end()};
  instance.commercials.erase(first, instance.commercials.end());
  return ask;
}

struct Truth {
  std::optional<Weight> cost;  // None if it does not fit.
  std::size_t could_air = 0;
};

Truth by_enumeration(const Instance& booked, const Instance& with_ask) {
  const std::size_t others = booked.commercials.size();
  const Weight anyway = enumeration::Audit{booked}.best().unplaced_weight;
  Truth truth;
  for (const enumeration::Outcome& outcome : enumeration::enumerate(with_ask).outcomes) {
    const auto of_ask = static_cast<std::size_t>(std::popcount(outcome.placed >> others));
    truth.could_air = std::max(truth.could_air, of_ask);
    const Weight cost = std::max<Weight>(0, outcome.score.unplaced_weight - anyway);
    if (others + of_ask == with_ask.commercials.size()) truth.cost = std::min(truth.cost.value_or(cost), cost);
  }
  return truth;
}

void agrees_with_enumeration(Instance& instance, Draw& draw) {
  if (instance.commercials.empty()) return;
  Instance booked = instance;
  const auto ask = take_ask(booked, 1 + draw.index(std::min<std::size_t>(3, instance.commercials.size())));
  const Truth truth = by_enumeration(booked, instance);
  for (const Lineup& present : {Lineup{}, draw.valid_lineup(booked), enumeration::enumerate(booked).best}) {
    const Quoter quoter{booked, present};
    const Quote quote = quoter.quote(ask, limit_of());
    expect(quote.proven, "it is not proven");
    expect(quote.fits == truth.cost.has_value(), "`fits` is wrong");
    expect(quote.cost == truth.cost.value_or(0), "the cost is wrong");
    expect(quote.could_air == truth.could_air, "the count that could air is wrong");
    expect(quote.spots.size() == (quote.fits ? ask.size() : 0), "spots are missing");
    expect(quote.reasons.size() == ask.size() - quote.could_air, "reasons are missing");
    expect(quote.cost == 0 || !quote.bumped.empty(), "it costs, and bumps nobody");

    const Quote hurried = quoter.quote(ask, limit_of(draw.number(1, 6)));
    expect(!hurried.fits || truth.cost, "a hurried quote fits what cannot");
    expect(!hurried.proven || (hurried.fits == quote.fits && hurried.cost == truth.cost.value_or(0)),
           "a guess is called proven");
  }
}

TEST_CASE("Quotes agree with enumeration, from any present schedule, and a hurried one claims no more than it knows") {
  for (const unsigned features :
       {0U + enumeration::weights, enumeration::categories - 1U, 0U + enumeration::all_rules}) {
    const std::string failures = enumeration::failures(features, 200, agrees_with_enumeration);
    INFO(failures);
    CHECK(failures.empty());
  }
}

// Three channels of six breaks, a little oversold.
Instance full_hour(Draw& draw) {
  Instance hour;
  for (int b = 0; b < 18; ++b) {
    hour.breaks.push_back(
        break_at(enumeration::named('B', b), at(1, 20h + b / 3 * 10min), 120s, enumeration::named('H', b % 3)));
  }
  for (int c = draw.number(70, 80); c > 0; --c) {
    const Time release = at(1, 20h + draw.number(-2, 4) * 10min);
    hour.commercials.push_back({.id = enumeration::named('C', c),
                                .duration = draw.number(1, 3) * 15s,
                                .due = release + 35min,
                                .release = release,
                                .expires = release + 35min,
                                .weight = draw.number(1, 9),
                                .channels = {enumeration::named('H', draw.number(0, 2))},
                                .category = enumeration::named('K', draw.number(0, 30))});
  }
  return hour;
}

Schedule plain_solve(const Instance& instance) {
  return solve(instance, {.lateness_goal = 24h, .poll = enumeration::stop_at(10'000)});
}

TEST_CASE("On full hours the cost is the difference between two plain solves") {
  int with_a_cost = 0;
  for (std::uint64_t seed = 0; seed < 12; ++seed) {
    Draw draw{seed, 0};
    Instance with_ask = full_hour(draw);
    Instance booked = with_ask;
    const auto ask = take_ask(booked, 3);
    for (std::size_t c = booked.commercials.size(); c < with_ask.commercials.size(); ++c) {
      with_ask.commercials[c].weight = max_weight;
    }
    const Schedule with = plain_solve(with_ask);
    const Schedule without = plain_solve(booked);
    const Quote quote = Quoter{booked, {}}.quote(ask, limit_of());
    CAPTURE(seed);
    CHECK(quote.fits);
    if (!quote.proven) continue;
    // These two are equal where both solves are proven.
    const Weight least = with.bounds.unplaced_weight - without.unplaced_weight;
    const Weight most = with.unplaced_weight - without.bounds.unplaced_weight;
    CHECK((least <= quote.cost && quote.cost <= most));
    with_a_cost += least == most && least > 0 ? 1 : 0;
  }
  CHECK(with_a_cost >= 6);
}

TEST_CASE("The heaviest bookings give way to an ask, and their weights add up") {
  Instance booked{.breaks = {break_at("B", at(1, 20h), 60s)}};
  for (const char* id : {"a", "b", "c"})
    booked.commercials.push_back({.id = id, .duration = 20s, .weight = max_weight});
  const Quote quote = Quoter{booked, {}}.quote({{.id = "ask", .duration = 30s}});
  CHECK((quote.fits && quote.proven && quote.cost == 2 * max_weight));
  CHECK(quote.bumped.size() == 2);
}

TEST_CASE("An order that max_per_day holds back is told how much of it could air, and why not the rest") {
  Instance booked;
  for (int b = 0; b < 8; ++b)
    booked.breaks.push_back(break_at(enumeration::named('B', b), at(1 + b / 4, b % 4 * 1h), 60s));
  const Order order{.terms = {.id = "L", .duration = 30s, .max_per_day = 2}, .flight = {day(1), day(2)}, .spots = 5};
  const Quote quote = Quoter{booked, {}}.quote(airings_of(order, {}), limit_of());
  CHECK((!quote.fits && quote.proven && quote.could_air == 4));
  CHECK_THAT(quote.reasons.at(0).detail, Catch::Contains("day"));
}

}  // namespace
}  // namespace spotplan

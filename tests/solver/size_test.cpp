// The steps that only a large instance takes, against plain ways to do the same.
#include <numeric>

#include "build/build_problem.hpp"
#include "finish/append_improvements.hpp"
#include "rules/all_rules.hpp"
#include "solver/properties.hpp"
#include "solver/station.hpp"
#include "support/order_by_key.hpp"

namespace spotplan::enumeration {
namespace {

using search::AdId;
using search::SlotId;

void add_breaks_in_turn(Station& station, Draw& draw, int count, int channels, int seconds_between) {
  for (int b = 0; b < count; ++b) {
    const int start = b / channels * seconds_between + draw.number(0, 100);
    station.add_break(named('B', b), start, start + 15 * draw.number(2, 8), named('C', b % channels));
  }
}

// Few kinds, so that what a slot answers to one is used for the next.
Instance many_alike(Draw& draw) {
  Station station;
  add_breaks_in_turn(station, draw, 16, 2, 700);
  Rules& rules = station.instance.rules;
  rules.separation = draw.chance(50) ? Separation::adjacent : Separation::per_break;
  if (draw.chance(40)) rules.hourly_cap = Station::lasting(draw.number(60, 200));
  if (draw.chance(40)) rules.gaps.advertiser = Station::lasting(draw.number(300, 1500));
  if (draw.chance(30))
    rules.caps.push_back({Station::lasting(90), {std::chrono::minutes{1213}, std::chrono::hours{22}}});
  for (Break& slot : station.instance.breaks) slot.max_spots = draw.chance(20) ? 2 : 9;
  for (int c = draw.number(8, 40); c > 0; --c) {
    Commercial& commercial = station.add_commercial(named('A', c), 15 * draw.number(1, 2), draw.number(0, 3000));
    if (draw.chance(30)) commercial.release = station.at(draw.number(0, 3000));
    if (draw.chance(20)) commercial.expires = station.at(draw.number(1000, 6000));
    switch (draw.number(0, 4)) {
      case 0:
        commercial.category = "CARS";
        break;
      case 1:
        commercial.advertiser = "ACME";
        break;
      case 2:
        commercial.positions = {draw.chance(50) ? 1 : -1};
        break;
      case 3:
        commercial.order = "SPRING", commercial.max_per_day = 2;
        break;
      default:
        break;
    }
  }
  return station.instance;
}

}  // namespace

TEST_CASE("keys are ordered as by a stable sort", "[size]") {
  Draw draw(1, 0);
  for (const int count : {0, 1, 2, 63, 64, 65, 3000}) {
    for (const std::int64_t step : {0LL, 1LL, 1000LL, 1LL << 45U}) {
      std::vector<std::int64_t> keys(count);
      for (std::int64_t& key : keys) key = draw.number(-50, 50) * step + (step > 1 ? draw.number(0, 2) : 0);
      std::vector<int> expected(count);
      std::iota(expected.begin(), expected.end(), 0);
      std::ranges::stable_sort(expected, {}, [&](int k) { return keys[k]; });
      CHECK(order_by_key(keys) == expected);
    }
  }
}

// With 6,000 channels, some share their row of the index.
TEST_CASE("a commercial's options are the breaks that could take it, however many there are", "[size]") {
  for (const auto& [breaks, channels, commercials] : {std::tuple(600, 3, 300), std::tuple(6000, 6000, 40)}) {
    Draw draw(channels, 0);
    Station station;
    add_breaks_in_turn(station, draw, breaks, channels, 300);
    Instance& instance = station.instance;
    for (Break& slot : instance.breaks) slot.level = draw.number(1, 3), slot.tags = {named('T', draw.number(1, 9))};
    for (int c = 0; c < commercials; ++c) {
      Commercial& commercial = station.add_commercial(named('A', c), 40, 0);
      const int last_start = breaks / channels * 300;
      if (draw.chance(50)) commercial.release = station.at(draw.number(0, last_start / 2));
      if (draw.chance(30)) commercial.expires = station.at(draw.number(0, last_start));
      if (draw.chance(50)) commercial.level = draw.number(1, 2);
      if (draw.chance(40)) commercial.avoid = {named('T', draw.number(1, 9))};
      for (int k = draw.number(0, 2); k > 0; --k) commercial.channels.push_back(named('C', draw.number(0, channels)));
      for (int k = draw.number(-30, 5); k > 0; --k) commercial.breaks.push_back(named('B', draw.number(0, breaks)));
    }
    const search::Problem problem = search::build_problem(instance, {});
    int wrong = 0;
    for (int c = 0; c < commercials; ++c) {
      const AdId ad = problem.ad_of_commercial[c];
      for (int b = 0; b < breaks; ++b) {
        wrong += (ad != search::none && problem.allows(ad, problem.slot_of_break[b], search::forever)) !=
                 could_take(instance.rules, instance.clock, instance.breaks[b], instance.commercials[c]);
      }
    }
    CHECK(wrong == 0);
  }
}

TEST_CASE("appending through the index leaves nothing to gain at the end of a break", "[size]") {
  for (int seed = 1; seed <= 300; ++seed) {
    Draw draw(seed, 0);
    const Instance instance = many_alike(draw);
    const Constraints constraints = rules::constraints_of(instance);
    const search::Problem problem = search::build_problem(instance, constraints, true);
    search::Effort effort;
    search::Packing packing(problem, effort, search::forever);
    for (const AdId ad : problem.counted_ads()) {
      const SlotId slot{draw.number(0, search::size_of(problem.slots) - 1)};
      if (problem.allows(ad, slot, search::forever)) packing.try_add(ad, slot);
    }
    search::append_improvements(packing);

    Lineup lineup(instance.breaks.size());
    for (const SlotId slot : problem.slots.ids()) {
      for (const AdId ad : packing.sequence(slot)) lineup[problem.slots[slot].source].push_back(problem.ads[ad].source);
    }
    INFO("seed " << seed);
    REQUIRE(is_valid(instance, lineup));
    for (const AdId ad : problem.counted_ads()) {
      const std::size_t c = problem.ads[ad].source;
      const bool is_placed = packing.home(ad) != search::none;
      if (is_placed && packing.lateness(ad) <= 0) continue;
      const Time end = is_placed ? instance.commercials[c].due + Length{packing.lateness(ad)} : Time::max();
      REQUIRE_FALSE(room_at_an_end(instance, lineup, c, end));
    }
  }
}

// Days that share no commercial at a small lateness are solved apart at first. That must hide no later break.
TEST_CASE("a week is proven, also when a commercial has to wait for the next day", "[size]") {
  constexpr int day = 86'400;
  for (const bool first_day_is_oversold : {false, true}) {
    Station station;
    for (int b = 0; b < 7 * 20; ++b) {
      const int start = b / 20 * day + b % 20 * 600;
      station.add_break(named('B', b), start, start + 90);
      for (int k = 0; k < 3; ++k)
        station.add_commercial(named('A', 3 * b + k), 30, start + 60).release = station.at(b / 20 * day);
    }
    station.add_break("SPARE", day - 600, day - 570);
    if (first_day_is_oversold) station.add_commercial("EXTRA", 30, 20 * 600);
    const Schedule schedule = solve(station.instance, {});
    CHECK(schedule.status == Status::optimal);
    CHECK(schedule.unplaced.empty());
    CHECK(schedule.max_lateness == Station::lasting(first_day_is_oversold ? day - 570 - 20 * 600 : 30));
    if (!first_day_is_oversold) continue;
    CHECK(schedule.bottleneck.proven);
    CHECK(schedule.bottleneck.breaks.size() == 21);
  }
}

// Appending alone would fill each break in the order of the list, and leave the most urgent spots for last.
TEST_CASE("a report that is asked for at once waits for the first schedule", "[size]") {
  Station station;
  station.add_break("B", 0, 3000);
  for (int c = 300; c > 0; --c) station.add_commercial(named('A', c), 10, 10 * c);
  std::vector<Schedule> reports;
  const Schedule last =
      solve(station.instance, {.poll = [&] { return reports.empty() ? Signal::report : Signal::stop; },
                               .on_report = [&](const Schedule& best) { reports.push_back(best); }});
  REQUIRE(reports.size() == 1);
  CHECK(reports.front().max_lateness == Length{});
  CHECK(last == reports.front());
}

}  // namespace spotplan::enumeration

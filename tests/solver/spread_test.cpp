#include <cmath>

#include "solver/properties.hpp"
#include "solver/station.hpp"

namespace spotplan::enumeration {
namespace {

std::vector<double> sold_shares(const Instance& instance, const Schedule& schedule) {
  std::vector<double> shares;
  for (std::size_t slot = 0; slot < instance.breaks.size(); ++slot) {
    std::chrono::duration<double> sold{};
    for (const Spot& spot : schedule.spots[slot]) sold += instance.commercials[spot.commercial].duration;
    shares.push_back(sold / (instance.breaks[slot].end - instance.breaks[slot].start));
  }
  return shares;
}

}  // namespace

TEST_CASE("spreading costs neither weight nor lateness", "[spread]") {
  holds_under_each_rule(60, [](Instance& instance, Draw& draw) {
    SolveOptions options{.spread = true};
    if (draw.chance(60)) options.lateness_goal = Length{};
    if (draw.chance(50)) options.previous = draw.valid_lineup(instance);
    const Audit audit(instance);
    audit.finished(solved(instance, options), options);
    options.poll = stop_at(draw.number(0, 10));
    audit.sound(solved(instance, options), options);
  });
}

// 120 s into breaks of 60 s and 180 s: 30²/60 + 90²/180 = 60, against 80 for 60 and 60, or for 0 and 120.
TEST_CASE("spreading sells the same share of each break, but moves no booked spot for it", "[spread]") {
  Station station;
  station.add_break("SHORT", 0, 60);
  station.add_break("LONG", 600, 780);
  for (const char* id : {"A", "B", "C", "D"}) station.add_commercial(id, 30, 3600);
  SolveOptions options{.lateness_goal = Length{}, .spread = true};
  CHECK(sold_shares(station.instance, solved(station.instance, options)) == std::vector{0.5, 0.5});
  options.previous = Lineup{{}, {0, 1, 2, 3}};
  CHECK(solved(station.instance, options).moves == 0);
}

TEST_CASE("spreading makes nobody late", "[spread]") {
  Station station;
  station.add_break("FIRST", 0, 60);
  station.add_break("SECOND", 600, 660);
  for (const char* id : {"A", "B"}) station.add_commercial(id, 30, 60);
  const Schedule schedule = solved(station.instance, {.lateness_goal = Length{}, .spread = true});
  CHECK(sold_shares(station.instance, schedule) == std::vector{1.0, 0.0});
}

TEST_CASE("spreading leaves no break of a 70% sold day empty, and their shares close", "[spread]") {
  constexpr int daypart = 4 * 3600;
  Station station;
  Draw draw(1, 0);
  int unsold = 0;
  for (int start = 0; start < 24 * 3600; start += 900) {
    const int length = draw.number(120, 300);
    station.add_break(named('B', start), start, start + length);
    for (unsold += length * 7 / 10; unsold > 0;) {
      const int duration = 5 * draw.number(2, 9);
      const int closes = (start / daypart + 1) * daypart;
      station.add_commercial(named('C', start + unsold), duration, closes).release = station.at(closes - daypart);
      unsold -= duration;
    }
  }
  const Schedule schedule = solve(station.instance, {.lateness_goal = Length{}, .spread = true});
  const std::vector<double> shares = sold_shares(station.instance, schedule);
  double squares = 0;
  for (const double share : shares) squares += (share - 0.7) * (share - 0.7);
  CHECK(schedule.unplaced_weight == 0);
  CHECK(std::ranges::min(shares) > 0);
  CHECK(std::sqrt(squares / static_cast<double>(shares.size())) <= 0.15);
}

}  // namespace spotplan::enumeration

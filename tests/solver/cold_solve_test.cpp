#include "solver/properties.hpp"
#include "solver/station.hpp"

namespace spotplan::enumeration {

TEST_CASE("a solve proves the schedule that enumeration finds best", "[default]") {
  holds_under_each_rule(200, [](Instance& instance, Draw&) { Audit(instance).finished(solved(instance), {}); });
}

TEST_CASE("a solve with a lateness goal reaches the goal or the optimum", "[default]") {
  holds_under_each_rule(60, [](Instance& instance, Draw& draw) {
    SolveOptions options{.lateness_goal = draw.chance(50) ? Length{} : draw.length(-8, 15)};
    if (draw.chance(50)) options.previous = draw.valid_lineup(instance);
    Audit(instance).finished(solved(instance, options), options);
  });
}

// LATE would be less late behind WAITING, and the cap allows that, as it takes its airtime along.
TEST_CASE("a waiting commercial opens no better place to a late one", "[default]") {
  Station station;
  station.instance.rules.hourly_cap = Station::lasting(55);
  station.add_break("B1", 0, 60);
  station.add_break("B2", 600, 660);
  station.add_commercial("LATE", 25, 0).positions = {2};
  station.add_commercial("COMPANY", 15, 900).breaks = {"B2"};
  station.add_commercial("WAITING", 15, 9000).breaks = {"B1"};
  station.instance.standings = {Standing::regular, Standing::regular, Standing::waiting};
  CHECK_NOTHROW(Audit(station.instance).finished(solved(station.instance), {}));
}

// Behind WAITING, SECOND would beat the bound that holds for the commercials that count.
TEST_CASE("a waiting commercial leaves the proven lateness as it is", "[default]") {
  Station station;
  station.add_break("B", 0, 60);
  station.add_commercial("SECOND", 10, 0).positions = {2};
  station.add_commercial("COMPANY", 30, 900);
  station.add_commercial("WAITING", 5, 900).positions = {1};
  station.instance.standings = {Standing::regular, Standing::regular, Standing::waiting};
  CHECK(solved(station.instance).max_lateness == Station::lasting(40));
}

// Each channel's cap takes one long commercial, and only that of NEWS has room for SHORT besides.
TEST_CASE("the proof ends when the caps decide who is left out", "[default]") {
  Station station;
  station.instance.rules.hourly_cap = Station::lasting(9);
  station.instance.rules.channel_caps["FILM"] = Station::lasting(6);
  station.add_break("NEWS-2", 15, 29).level = 3;
  station.add_break("FILM-1", -22, -17, "FILM");
  station.add_break("FILM-2", -13, -1, "FILM").level = 2;
  station.add_break("NEWS-1", 0, 9);
  station.add_commercial("A", 5, 32);
  station.add_commercial("B", 5, 32);
  station.add_commercial("C", 5, 10);
  station.add_commercial("SHORT", 2, -21).level = 1;
  station.add_commercial("D", 6, 9);
  const Schedule schedule = solved(station.instance);
  CHECK(schedule.status == Status::optimal);
  CHECK(schedule.max_lateness == Station::lasting(23));
}

TEST_CASE("a solve repeats exactly, and reports do not disturb it", "[default]") {
  holds_under_each_rule(30, [](Instance& instance, Draw& draw) {
    const Audit audit(instance);
    SolveOptions options;
    if (draw.chance(50)) options.previous = draw.any_lineup(instance);
    const Schedule first = solved(instance, options);
    expect(solved(instance, options) == first, "a second solve differs");
    options.poll = [] { return Signal::report; };
    options.on_report = [&](const Schedule& best) { audit.sound(best, options); };
    expect(solved(instance, options) == first, "reporting changed the result");
  });
}

TEST_CASE("a solve stopped at any step is valid, honest and no worse than before", "[default]") {
  holds_under_each_rule(30, [](Instance& instance, Draw& draw) {
    const Audit audit(instance);
    SolveOptions options;
    if (draw.chance(70)) options.previous = draw.chance(60) ? draw.valid_lineup(instance) : draw.any_lineup(instance);
    if (draw.chance(20)) options.lateness_goal = Length{};
    int steps = 0;
    options.poll = [&] { return ++steps, Signal::go_on; };
    solved(instance, options);
    for (int step = 0; step <= steps; step += 1 + draw.number(0, step / 2)) {
      options.poll = stop_at(step);
      audit.sound(solved(instance, options), options);
    }
  });
}

}  // namespace spotplan::enumeration

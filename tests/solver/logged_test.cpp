#include "solver/properties.hpp"
#include "solver/station.hpp"

namespace spotplan::enumeration {
namespace {

void log_as(const Lineup& lineup, Instance& instance) {
  for (std::size_t slot = 0; slot < lineup.size(); ++slot) {
    int place = 0;
    for (const std::size_t index : lineup[slot]) {
      instance.commercials[index].logged = {instance.breaks[slot].id, place += 10};
    }
  }
}

// Leaves only the lineup's commercials, all on time in it, and returns it with their new indices.
Lineup make_it_a_log(Instance& instance, const Lineup& lineup) {
  std::vector<Commercial> aired;
  Lineup log(lineup.size());
  for (std::size_t slot = 0; slot < lineup.size(); ++slot) {
    const std::vector<Time> ends = ends_of(instance, slot, lineup[slot]);
    for (std::size_t place = ends.size(); place-- > 0;) {
      log[slot].insert(log[slot].begin(), aired.size());
      Commercial& commercial = aired.emplace_back(instance.commercials[lineup[slot][place]]);
      commercial.due = std::max(commercial.due, ends[place]);
    }
  }
  instance.commercials = aired;
  instance.standings.clear();
  log_as(log, instance);
  return log;
}

}  // namespace

TEST_CASE("a log that keeps the rules comes out with the same spots in the same order", "[logged]") {
  holds_under_each_rule(100, [](Instance& instance, Draw& draw) {
    const Lineup log = make_it_a_log(instance, draw.valid_lineup(instance));
    const Schedule schedule = solved(instance, {.lateness_goal = Length{}, .spread = draw.chance(50)});
    expect(lineup_of(schedule) == log, "it became " + show(instance, schedule));
  });
}

TEST_CASE("so does a large log", "[logged]") {
  holds_when_planted(all_rules, 4, 1000, [](const Planted& planted, Draw&) {
    Instance instance = planted.instance;
    const Lineup log = make_it_a_log(instance, planted.lineup);
    expect(lineup_of(solved(instance, {.lateness_goal = Length{}})) == log, "it has changed");
  });
}

TEST_CASE("a log counts as the previous schedule, even one that breaks the rules", "[logged]") {
  holds_under_each_rule(40, [](Instance& instance, Draw& draw) {
    const SolveOptions as_if{.previous = draw.chance(50) ? draw.valid_lineup(instance) : draw.any_lineup(instance)};
    log_as(*as_if.previous, instance);
    Audit(instance).finished(solved(instance), as_if);
  });
}

TEST_CASE("the previous schedule outranks the log, and a logged break may be gone", "[logged]") {
  Station station;
  station.add_break("FIRST", 0, 60);
  station.add_break("SECOND", 600, 660);
  station.add_commercial("MOVED", 20, 3600).logged = {"FIRST", 1};
  station.add_commercial("LOGGED", 20, 3600).logged = {"SECOND", 2};
  station.add_commercial("ORPHAN", 30, 3600).logged = {"CANCELLED", 1};
  const Schedule schedule = solved(station.instance, {.previous = Lineup{{}, {0}}, .lateness_goal = Length{}});
  const auto slots = break_of_each(station.instance, lineup_of(schedule));
  CHECK(slots == std::vector<std::optional<std::size_t>>{1, 1, 0});
}

}  // namespace spotplan::enumeration

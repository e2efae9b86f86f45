#include "solver/properties.hpp"
#include "solver/station.hpp"

namespace spotplan::enumeration {

TEST_CASE("a warm solve is as good as a cold one, whatever it starts from", "[default]") {
  holds_under_each_rule(90, [](Instance& instance, Draw& draw) {
    const SolveOptions options{.previous = draw.chance(50) ? draw.valid_lineup(instance) : draw.any_lineup(instance)};
    Audit(instance).finished(solved(instance, options), options);
  });
}

TEST_CASE("one memory serves a stream of edits, also after stopped solves", "[default]") {
  holds_under_each_rule(21, [](Instance& instance, Draw& draw) {
    SolveOptions options{.memory = make_memory()};
    for (int event = 0; event < 6; ++event) {
      const bool stopped = draw.chance(20);
      options.poll = stopped ? stop_at(draw.number(0, 5)) : nullptr;
      options.lateness_goal = draw.chance(15) ? std::optional(Length{}) : std::nullopt;
      const Schedule schedule = solved(instance, options);
      const Audit audit(instance);
      stopped ? audit.sound(schedule, options) : audit.finished(schedule, options);
      options.previous = lineup_of(schedule);
      for (int edits = draw.chance(80) ? 1 : 3; edits > 0; --edits) draw.edit(instance, *options.previous);
    }
  });
}

TEST_CASE("a memory of another instance does no harm", "[default]") {
  holds_under_each_rule(21, [](Instance& instance, Draw& draw) {
    const SolveOptions options{.memory = make_memory()};
    solved(Draw(draw.number(0, 1000), everything).instance(Size::packed), options);
    Audit(instance).finished(solved(instance, options), options);
  });
}

TEST_CASE("solving again with no change moves nothing", "[default]") {
  holds_under_each_rule(45, [](Instance& instance, Draw&) {
    const Lineup first = lineup_of(solved(instance));
    const Schedule second = solved(instance, {.previous = first});
    expect(second.moves == 0, "from " + show(instance, first) + " to " + show(instance, second));
  });
}

TEST_CASE("with a goal of zero, a newcomer that fits on time in free room moves nobody", "[default]") {
  const auto property = [](Instance& instance, Draw& draw) {
    SolveOptions options{.lateness_goal = Length{}};
    options.previous = lineup_of(solved(instance, options));
    instance.commercials.push_back(draw.commercial(instance));
    const Time just_late = instance.commercials.back().due + Length{1};
    if (!room_at_an_end(instance, *options.previous, instance.commercials.size() - 1, just_late)) return;
    const Schedule schedule = solved(instance, options);
    expect(schedule.moves == 0, "from " + show(instance, *options.previous) + " to " + show(instance, schedule));
  };
  // Under an order rule, a newcomer can make a better schedule possible.
  holds(0, 1000, property);
  holds(weights | expiries | break_separation | named_breaks | max_spots, 2000, property);
}

// NEW also fits ahead of TIGHT, within the lateness that LATE forces. But TIGHT would then be late, and move to FREE.
TEST_CASE("a newcomer makes nobody late when it has a place on time", "[default]") {
  Station station;
  station.add_break("FIRST", 0, 60);
  station.add_break("SHARED", 100, 160);
  station.add_break("FREE", 105, 165);
  station.add_commercial("LATE", 60, -100);
  station.add_commercial("TIGHT", 30, 140);
  station.add_commercial("NEW", 20, 130);
  station.instance.breaks[2].channel = "OTHER";
  CHECK(solved(station.instance, {.previous = Lineup{{0}, {1}, {}}, .lateness_goal = Length{}}).moves == 0);
}

// Each of 13 breaks has 1 s free, and a newcomer of 13 s fits only the first. So each break must take a commercial
// that is 1 s longer than the one it passes on, and the last goes back to the first: 13 moves. The other commercials
// may go anywhere, and moving them gains nothing.
TEST_CASE("a newcomer gathers scraps of free time with the fewest moves", "[default]") {
  constexpr int links = 12;
  Station station;
  station.instance.breaks.reserve(links + 1);
  SolveOptions options{.previous = Lineup(links + 1)};
  const auto add = [&](const std::string& id, int duration, std::vector<std::string> breaks) {
    station.add_commercial(id, duration, 9000).breaks = std::move(breaks);
    return station.instance.commercials.size() - 1;
  };
  const auto name = [](int link) { return "B" + std::to_string(link % (links + 1)); };
  for (int link = 0; link <= links; ++link) {
    const int length = 40 - link;
    station.add_break(name(link), 200 * link, 200 * link + length + 1 + 3 * 25);
    (*options.previous)[link].push_back(add("chain" + name(link), length, {name(link), name(link + 1)}));
    for (const char* const suffix : {"a", "b", "c"}) {
      (*options.previous)[link].push_back(add(suffix + name(link), 25, {}));
    }
  }
  add("new", links + 1, {name(0)});
  options.lateness_goal = Length{};
  const Schedule schedule = solved(station.instance, options);
  CHECK(schedule.unplaced_weight == 0);
  CHECK(schedule.moves == links + 1);
}

TEST_CASE("a newcomer bumps the booked only if that leaves less weight out", "[default]") {
  const auto property = [](Instance& instance, Draw& draw) {
    const Schedule before = solved(instance);
    instance.commercials.push_back(draw.commercial(instance));
    instance.commercials.back().same_break.clear();  // Or its partners could no longer air without it.
    const auto slots = break_of_each(instance, lineup_of(before));
    for (const auto& slot : slots) instance.standings.push_back(slot ? Standing::booked : Standing::regular);
    const SolveOptions options{.previous = lineup_of(before)};
    const Schedule after = solved(instance, options);
    const Audit audit(instance);
    audit.finished(after, options);
    const bool gains = after.unplaced_weight < before.unplaced_weight + instance.commercials.back().weight;
    expect(gains || audit.score(after).unplaced_booked == 0, "it bumps for no gain: " + show(instance, after));
  };
  holds(0, 500, property);
  holds(all_rules, 300, property);
}

}  // namespace spotplan::enumeration

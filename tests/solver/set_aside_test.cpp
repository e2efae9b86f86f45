#include "solver/properties.hpp"
#include "solver/station.hpp"

namespace spotplan::enumeration {
namespace {

void expect_all_on_time(const Instance& instance, const Lineup& lineup) {
  expect(is_valid(instance, lineup), "it breaks a rule: " + show(instance, lineup));
  expect(score_of(instance, lineup).max_lateness <= Length{}, "a spot is late: " + show(instance, lineup));
}

Weight heaviest_only_in(const Instance& instance, const Lineup& lineup, const Lineup& other) {
  const auto slots = break_of_each(instance, lineup);
  const auto other_slots = break_of_each(instance, other);
  Weight heaviest = 0;
  for (std::size_t index = 0; index < slots.size(); ++index) {
    if (slots[index] && !other_slots[index]) heaviest = std::max(heaviest, instance.commercials[index].weight);
  }
  return heaviest;
}

}  // namespace

// TWIN may air only once FIRST has moved to the day before, which it does to make room for OTHER.
TEST_CASE("room is set aside for one whose daily limit another's move has freed", "[default]") {
  constexpr int midnight = 4 * 3600;
  Station station;
  station.add_break("EVE", midnight - 60, midnight - 50);
  station.add_break("NIGHT", midnight + 60, midnight + 90);
  station.add_break("MORNING", midnight + 600, midnight + 610);
  for (const char* id : {"FIRST", "TWIN"}) {
    Commercial& airing = station.add_commercial(id, 10, midnight + 900);
    airing.order = "SPRING";
    airing.max_per_day = 1;
  }
  station.instance.commercials.back().breaks = {"MORNING"};
  station.add_commercial("OTHER", 30, midnight + 900);
  CHECK(set_aside(station.instance, {{}, {0}, {}}) == Lineup{{0}, {2}, {1}});
}

TEST_CASE("room set aside is valid and on time, and no more fits at a break's end", "[default]") {
  holds_under_each_rule(150, [](Instance& instance, Draw& draw) {
    instance.standings.clear();
    const Lineup lineup = set_aside(instance, draw.chance(50) ? draw.any_lineup(instance) : Lineup{});
    expect_all_on_time(instance, lineup);
    const auto slots = break_of_each(instance, lineup);
    for (std::size_t index = 0; index < slots.size(); ++index) {
      const Commercial& commercial = instance.commercials[index];
      if (!commercial.same_break.empty()) continue;
      expect(slots[index] || !room_at_an_end(instance, lineup, index, commercial.due + Length{1}),
             commercial.id + " fits on time too: " + show(instance, lineup));
    }
  });
}

TEST_CASE("room is set aside for a heavy commercial whose position needs a lighter one", "[default]") {
  Station station;
  station.add_break("B", 0, 60);
  Commercial& second = station.add_commercial("SECOND", 20, 100);
  second.positions = {2};
  second.weight = 9;
  station.add_commercial("FIRST", 20, 100);
  CHECK(set_aside(station.instance) == Lineup{{1, 0}});
}

// Heaviest first: one commercial may take the room of several lighter ones that together outweigh it.
TEST_CASE("room that was set aside is given up only for as much weight, or for a heavier commercial", "[default]") {
  holds_under_each_rule(100, [](Instance& instance, Draw&) {
    instance.standings.clear();
    const Lineup first = set_aside(instance);
    const Lineup second = set_aside(instance, first);
    expect_all_on_time(instance, second);
    expect(score_of(instance, second).unplaced_weight <= score_of(instance, first).unplaced_weight ||
               heaviest_only_in(instance, second, first) > heaviest_only_in(instance, first, second),
           "from " + show(instance, first) + " to " + show(instance, second));
  });
}

TEST_CASE("room is set aside for the heaviest commercial that can be on time", "[default]") {
  holds(weights | expiries | break_separation | named_breaks | max_spots, 1000, [](Instance& instance, Draw& draw) {
    if (instance.commercials.empty()) return;
    for (Commercial& commercial : instance.commercials) commercial.weight = std::min<Weight>(commercial.weight, 40);
    Commercial& heaviest = instance.commercials.back();
    heaviest.weight = 1000;
    const std::size_t index = instance.commercials.size() - 1;
    const bool can =
        room_at_an_end(instance, Lineup(instance.breaks.size()), index, heaviest.due + Length{1}).has_value();
    const Lineup lineup = set_aside(instance, draw.valid_lineup(instance));
    expect(break_of_each(instance, lineup)[index].has_value() == can, "it is passed over: " + show(instance, lineup));
  });
}

}  // namespace spotplan::enumeration

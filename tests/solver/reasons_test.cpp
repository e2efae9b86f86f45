#include "solver/properties.hpp"
#include "solver/station.hpp"
#include "spotplan/explain.hpp"

namespace spotplan::enumeration {
namespace {

// B runs from 0 to 60 and holds HELD (20 s). OUT (30 s) is left out.
struct ExplainedBreak : Station {
  Break& slot = add_break("B", 0, 60);
  Commercial& held = add_commercial("HELD", 20, 60);
  Commercial& out = add_commercial("OUT", 30, 60);
};

template <class Change>
std::string reason_after(Change change) {
  ExplainedBreak example;
  change(example);
  Schedule schedule = schedule_of(example.instance, {{0}});
  explain_unplaced(example.instance, schedule);
  const Unplaced& entry = schedule.unplaced.front();
  return (entry.reason == Reason::no_break ? "no_break: " : "no_room: ") + entry.detail;
}

// What a no_room detail says of each break that it names.
std::vector<std::pair<std::size_t, std::string>> clauses_of(const Instance& instance, const std::string& detail) {
  std::vector<std::pair<std::size_t, std::string>> clauses;
  for (std::size_t slot = 0; slot < instance.breaks.size(); ++slot) {
    const std::size_t start = detail.find(instance.breaks[slot].id + " at ");
    if (start != std::string::npos) clauses.emplace_back(slot, detail.substr(start, detail.find(';', start) - start));
  }
  return clauses;
}

bool can_be_put_in(const Instance& instance, Lineup lineup, std::size_t slot, std::size_t commercial) {
  Sequence& sequence = lineup[slot];
  for (int place = 0; place <= std::ssize(sequence); ++place) {
    sequence.insert(sequence.begin() + place, commercial);
    if (is_valid(instance, lineup)) return true;
    sequence.erase(sequence.begin() + place);
  }
  return false;
}

}  // namespace

TEST_CASE("reasons are true of any valid schedule", "[reasons]") {
  holds_under_each_rule(300, [](Instance& instance, Draw& draw) {
    instance.standings.clear();
    const Lineup lineup = draw.valid_lineup(instance);
    Schedule schedule = schedule_of(instance, lineup);
    explain_unplaced(instance, schedule);
    Audit(instance).reasons(schedule);
    for (const auto& [index, reason, detail] : schedule.unplaced) {
      // Linked commercials are explained together.
      if (reason != Reason::no_room || !instance.commercials[index].same_break.empty()) continue;
      const auto clauses = clauses_of(instance, detail);
      expect(!clauses.empty(), "no break is named: " + detail);
      for (const auto& [slot, clause] : clauses) {
        const std::string context = instance.commercials[index].id + ": " + clause + "\n" + show(instance, lineup);
        const bool called_free = clause.find("has time free") != std::string::npos;
        expect(called_free == can_be_put_in(instance, lineup, slot, index), context);
        Length lack = instance.commercials[index].duration - (instance.breaks[slot].end - instance.breaks[slot].start);
        for (const std::size_t other : lineup[slot]) lack += instance.commercials[other].duration;
        expect((clause.find(" s short") != std::string::npos) == (lack > Length{}), context);
        if (lack > Length{})
          expect(std::llround(1000 * std::stod(clause.substr(clause.find(" is ") + 4))) == lack.count(), context);
      }
    }
  });
}

TEST_CASE("no_break names the condition that rules out the nearest breaks", "[reasons]") {
  const std::string barred = "no_break: no break can take it: B at 20:00:00 ";
  CHECK(reason_after([](auto& e) {
          e.out.channels = {"SPORT", "KIDS"};
        }) == "no_break: there is no open break on channel SPORT or KIDS");
  CHECK(reason_after([](auto& e) { e.out.breaks = {"X"}; }) == "no_break: there is no open break with the id X");
  CHECK(reason_after([](auto& e) { e.out.level = 1, e.slot.level = 2; }) ==
        barred + "is level 2, and it needs level 1");
  CHECK(reason_after([](auto& e) { e.out.release = e.at(60); }) == barred + "is over before its release at 20:01:00");
  CHECK(reason_after([](auto& e) { e.out.release = e.at(35); }) ==
        barred + "has 25 s left after its release at 20:00:35, and it needs 30 s");
  CHECK(reason_after([](auto& e) { e.out.expires = e.at(29); }) == barred + "is too late, as it expires at 20:00:29");
  CHECK(reason_after([](auto& e) { e.out.duration = Length{60'060}; }) ==
        barred + "is too short: 60 s long, and its duration is 60.06 s");
  CHECK(reason_after([](auto& e) { e.out.positions = {3}; }) ==
        barred + "cannot get enough other spots to give it position 3");
  CHECK(reason_after([](auto& e) { e.out.positions = {2}, e.slot.max_spots = 1; }) ==
        barred + "has max_spots 1, too few for position 2");
  CHECK(reason_after([](auto& e) { e.instance.rules.hourly_cap = e.lasting(25); }) ==
        barred + "would put NEWS 5 s over its hourly cap with this spot alone");
}

TEST_CASE("no_room names what blocks each break", "[reasons]") {
  const std::string blocked = "no_room: B at 20:00:00 ";
  CHECK(reason_after([](auto& e) { e.held.duration = Length{44'500}; }) == blocked + "is 14.5 s short");
  CHECK(reason_after([](auto& e) { e.held.category = e.out.category = "cars"; }) ==
        blocked + "has its competitor HELD (cars)");
  CHECK(reason_after([](auto& e) {
          e.held.category = e.out.category = "cars";
          e.instance.rules.separation = Separation::adjacent;
        }) == blocked + "would put it next to its competitor HELD");
  CHECK(reason_after([](auto& e) { e.held.positions = e.out.positions = {1}; }) ==
        blocked + "would push HELD out of its position");
  CHECK(reason_after([](auto& e) { e.slot.max_spots = 1; }) == blocked + "is full at max_spots 1");
  CHECK(reason_after([](auto& e) { e.instance.rules.hourly_cap = e.lasting(45); }) ==
        blocked + "would put NEWS 5 s over its hourly cap");
  CHECK(reason_after([](auto& e) { e.held.release = e.out.release = e.at(20); }) ==
        blocked + "would run it past the end of the break");
}

TEST_CASE("a cap that aired spots have used up is no_room, and waiting spots take none of it", "[reasons]") {
  CHECK(reason_after([](auto& e) {
          e.instance.rules.hourly_cap = e.lasting(100);
          e.instance.fixed_airtime = {{"NEWS", e.at(600), e.at(680)}};
          e.instance.standings = {Standing::waiting, Standing::regular};
        }) == "no_room: B at 20:00:00 would put NEWS 10 s over its hourly cap");
}

TEST_CASE("a reason gives times in the plan's zone", "[reasons]") {
  CHECK(reason_after([](auto& e) {
          e.slot.max_spots = 1;
          e.instance.clock.offsets = {{earliest_time, std::chrono::minutes{330}}};
        }) == "no_room: B at 01:30:00 is full at max_spots 1");
}

}  // namespace spotplan::enumeration

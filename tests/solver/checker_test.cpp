#include "solver/properties.hpp"
#include "solver/station.hpp"
#include "spotplan/check.hpp"

namespace spotplan::enumeration {
namespace {

// B runs from 0 to 60, with FIRST (20 s, due at 20) and SECOND (30 s, due at 45, so 5 s late).
struct CheckedBreak : Station {
  Break& slot = add_break("B", 0, 60);
  Commercial& first = add_commercial("FIRST", 20, 20);
  Commercial& second = add_commercial("SECOND", 30, 45);
  Schedule schedule = schedule_of(instance, {{0, 1}});

  [[nodiscard]] std::string faults() const {
    std::string all;
    for (const std::string& fault : check(instance, schedule)) all += (all.empty() ? "" : " | ") + fault;
    return all;
  }
};

template <class Spoil>
std::string faults_after(Spoil spoil) {
  CheckedBreak example;
  spoil(example);
  return example.faults();
}

}  // namespace

TEST_CASE("the checker passes a lineup exactly when it keeps the rules", "[check]") {
  holds_under_each_rule(400, [](Instance& instance, Draw& draw) {
    // A valid lineup, then one change: most faults are then the only one, so no rule hides behind another.
    Lineup lineup = draw.valid_lineup(instance);
    for (int change = 0; change < 3; ++change) {
      const auto faults = check(instance, schedule_of(instance, lineup));
      expect(faults.empty() == is_valid(instance, lineup), show(instance, lineup) + (faults.empty() ? "" : faults[0]));
      if (lineup.empty() || instance.commercials.empty()) return;
      const std::size_t moved = draw.number(0, static_cast<int>(instance.commercials.size()) - 1);
      for (Sequence& sequence : lineup) std::erase(sequence, moved);
      Sequence& sequence = lineup[draw.number(0, static_cast<int>(lineup.size()) - 1)];
      sequence.insert(sequence.begin() + draw.number(0, static_cast<int>(sequence.size())), moved);
    }
  });
}

TEST_CASE("the checker names each broken rule", "[check]") {
  CHECK(CheckedBreak().faults().empty());
  CHECK(faults_after([](auto& e) { e.slot.end = e.at(50) - Length{1}; }) ==
        "SECOND in B runs 0.001 s past the end of the break");
  CHECK(faults_after([](auto& e) { e.slot.start = e.at(1); }) == "FIRST in B starts 1 s before the break");
  CHECK(faults_after([](auto& e) { e.second.release = e.at(22); }) == "SECOND in B starts 2 s before its release");
  CHECK(faults_after([](auto& e) { e.second.expires = e.at(47); }) == "SECOND in B ends 3 s after it expires");
  CHECK(faults_after([](auto& e) { e.first.duration = e.lasting(21); }) ==
        "SECOND in B overlaps the spot before it by 1 s");
  CHECK(faults_after([](auto& e) { e.first.duration = e.lasting(19); }) ==
        "SECOND in B starts 1 s later than its place in the order allows");
  CHECK(faults_after([](auto& e) { e.first.channels = {"SPORT"}; }) ==
        "FIRST in B is on NEWS, which is not one of its channels");
  CHECK(faults_after([](auto& e) { e.first.breaks = {"X"}; }) == "FIRST in B is not in one of its allowed breaks");
  CHECK(faults_after([](auto& e) { e.first.level = 1, e.slot.level = 2; }) ==
        "FIRST in B needs level 1, and the break is level 2");
  CHECK(faults_after([](auto& e) {
          e.first.positions = {2, -1};
        }) == "FIRST in B is spot 1 of 2, which is not one of its positions");
  CHECK(faults_after([](auto& e) { e.slot.max_spots = 1; }) == "B has 2 spots, and its max_spots is 1");
  CHECK_THAT(faults_after([](auto& e) { e.first.category = e.second.category = "cars"; }),
             Catch::StartsWith("SECOND in B shares the break with its competitor FIRST"));
  CHECK(faults_after([](auto& e) { e.instance.rules.hourly_cap = e.lasting(49); }) ==
        "NEWS airs 50 s of commercials in the hour from 2027-03-01 20:00:00, over its hourly cap of 49 s");
}

TEST_CASE("the checker names each false claim", "[check]") {
  using Catch::Contains;
  CHECK(faults_after([](auto& e) { e.schedule.unplaced_weight = 1; }) ==
        "unplaced_weight is 1, but the unplaced weigh 0");
  CHECK(faults_after([](auto& e) { e.schedule.max_lateness = e.lasting(4); }) ==
        "max_lateness is 4 s, but that of the spots is 5 s");
  CHECK_THAT(faults_after([](auto& e) { e.schedule.bounds.unplaced_weight = 1; }), Contains("exceeds"));
  CHECK_THAT(faults_after([](auto& e) { e.schedule.bounds.max_lateness = e.lasting(6); }), Contains("exceeds"));
  CHECK_THAT(faults_after([](auto& e) { e.schedule.status = Status::optimal; }), Contains("status is optimal"));
  CHECK_THAT(faults_after([](auto& e) { e.schedule.bounds.max_lateness = e.lasting(5); }), Contains("not optimal"));
  CHECK_THAT(faults_after([](auto& e) { e.schedule.unplaced = {{0}}; }), Contains("FIRST is listed 2 times"));
  CHECK(faults_after([](auto& e) { e.add_commercial("LOST", 5, 5); }) ==
        "LOST is neither placed nor listed as unplaced");
  CHECK_THAT(faults_after([](auto& e) { e.schedule.spots[0][0].commercial = 2; }), Contains("not in the instance"));
  CHECK_THAT(faults_after([](auto& e) { e.schedule.spots.clear(); }), Contains("each break"));
}

TEST_CASE("clock hours follow the zone, also where it changes by half an hour", "[check]") {
  using namespace std::chrono_literals;
  const Time change = std::chrono::sys_days{2027y / 4 / 3} + 15h;  // Lord Howe Island: 02:00 becomes 01:30.
  const ClockHours clock{{{earliest_time, 11h}, {change, 10h + 30min}}};
  CHECK(clock.hour_start(change - 1ms) == change - 1h);
  CHECK(clock.hour_end(change - 1ms) == change);
  CHECK(clock.hour_start(change + 10min) == change);
  CHECK(clock.hour_end(change + 10min) == change + 30min);
  CHECK(clock.hour_start(change + 45min) == change + 30min);
  CHECK(clock.hour_end(change + 45min) == change + 90min);
}

}  // namespace spotplan::enumeration

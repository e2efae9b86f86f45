#include "plan/bookings.hpp"
#include "plan_rig/traffic.hpp"
#include "spotplan/check.hpp"

namespace spotplan::rig {
namespace {

AtRiskView at_risk(const Desk& desk) { return desk.summary().running->at_risk; }

// All that aired, as one schedule, for the checker.
std::vector<std::string> faults_in_what_aired(const Desk& desk) {
  Instance instance{.rules = desk.plan.settings().planning.rules,
                    .clock = desk.plan.settings().planning.time_zone.clock_hours(at(-week), at(10 * week))};
  Schedule schedule{.status = Status::optimal};
  std::map<std::string, std::size_t> numbers;
  for (const FixedSpot& spot : desk.plan.whole().instance.fixed_spots) {
    if (numbers.emplace(spot.slot->id, instance.breaks.size()).second) {
      instance.breaks.push_back(*spot.slot);
      schedule.spots.emplace_back();
    }
    schedule.spots[numbers[spot.slot->id]].push_back({instance.commercials.size(), spot.start});
    instance.commercials.push_back(*spot.commercial);
    instance.standings.push_back(Standing::waiting);
  }
  return check(instance, schedule);
}

}  // namespace

// Only 20 + 10 now and 30 later airs them all, and the horizon alone would rather take the 30 that is due first.
TEST_CASE("room is reserved late where the best schedule of all that is known needs it") {
  Desk desk = open_desk();
  desk.send({slot("NOW", 600, 30), slot("LATER", 2 * hour, 30), ad("LONG", 30, 650, {.weight = 3}),
             ad("A", 20, 700, {.expires = at(hour)}), ad("B", 10, 800, {.expires = at(hour)})});
  CHECK(desk.picture() == "NOW[A B]");
  CHECK(desk.revision() == 1);
  CHECK(desk.waiting() == 1);
  CHECK_THAT(desk.where("LONG").detail, Catch::EndsWith("after it is due"));
  run_until(desk, 3 * hour);
  CHECK(desk.where("LONG").state == "aired");
}

TEST_CASE("what will find no room is at risk days ahead, until room comes") {
  Desk desk = open_desk();
  const Commercial friday{.release = at(4 * day), .expires = at(5 * day)};
  Commercial heavy = friday;
  heavy.weight = 5;
  desk.send({slot("F1", 4 * day + 60, 30), ad("LIGHT", 30, 5 * day, friday)});
  CHECK(at_risk(desk).count == 0);
  desk.send({ad("HEAVY", 30, 5 * day, heavy)});
  REQUIRE(at_risk(desk).count == 1);
  CHECK(at_risk(desk).weight == 1);
  CHECK(at_risk(desk).commercials[0].commercial == "LIGHT");
  CHECK(desk.plan.view_of({at(4 * day), at(5 * day)}).unplaced.size() == 1);
  CHECK(desk.plan.view_of({at(0), at(day)}).unplaced.empty());
  desk.send({GENERATE(cancel("HEAVY"), slot("F2", 4 * day + hour, 30), slot("F1", 4 * day + 60, 60))});
  CHECK(at_risk(desk) == AtRiskView{});
}

TEST_CASE("a new break that one at risk cannot use takes another out of its way") {
  Desk desk = open_desk();
  desk.send(
      {slot("L1", day, 30), ad("ANY", 30, 2 * day, {.weight = 2}), ad("PINNED", 30, 2 * day, {.breaks = {"L1"}})});
  REQUIRE(at_risk(desk).count == 1);
  desk.send({slot("L2", day + hour, 30)});
  CHECK(at_risk(desk).count == 0);
  CHECK(desk.where("ANY").break_id == "L2");
}

TEST_CASE("room on another channel sets off no search for one at risk, unless a commercial could move there") {
  Desk desk = open_desk();
  const bool may_move = GENERATE(false, true);
  Commercial heavy{.weight = 2, .channels = {"NEWS"}};
  if (may_move) heavy.channels.emplace_back("KIDS");
  desk.send({slot("N", day, 30), slot("K", day, 30, {.channel = "KIDS"}), ad("HEAVY", 30, 2 * day, heavy),
             ad("LIGHT", 30, 2 * day, {.channels = {"NEWS"}}),
             ad("TOYS", 30, 2 * day, {.weight = 3, .channels = {"KIDS"}})});
  REQUIRE(at_risk(desk).count == 1);
  desk.post({cancel("TOYS")});
  const auto job = desk.plan.begin_solve(desk.clock);
  CHECK(desk.plan.needs_look_ahead() == may_move);
  desk.solve();
  CHECK(at_risk(desk).count == (may_move ? 0 : 1));
}

TEST_CASE("one at risk gets room when what held it back on another channel is cancelled") {
  Desk desk = open_desk();
  Commercial terms = GENERATE(Commercial{.same_break = "pair"}, Commercial{.order = "O", .max_per_day = 1});
  terms.channels = {"NEWS"};
  Commercial other = terms;
  other.channels = {"KIDS"};
  other.weight = 2;
  desk.send({slot("N", day, 30), slot("K", day, 30, {.channel = "KIDS"}), ad("HELD", 30, 2 * day, terms),
             ad("OTHER", 30, 2 * day, other)});
  REQUIRE(at_risk(desk).count > 0);
  desk.send({cancel("OTHER")});
  CHECK(at_risk(desk).count == 0);
  CHECK(desk.where("HELD").break_id == "N");
}

TEST_CASE("the horizon is answered before the look-ahead, and a newcomer that may wait bumps nobody meanwhile") {
  Desk desk = open_desk();
  desk.send({slot("NOW", 600, 30), slot("LATER", day, 30), ad("URGENT", 30, 700)});
  desk.post({ad("HEAVY", 30, 2 * day, {.weight = 9})});
  const auto job = desk.plan.begin_solve(desk.clock);
  desk.take(desk.plan.accept(*job, job->run({.time_limit = secs(hour)}), Progress::final, desk.clock));
  CHECK(desk.picture() == "NOW[URGENT]");
  CHECK(desk.plan.needs_look_ahead());
  desk.solve();
  CHECK_FALSE(desk.plan.needs_look_ahead());
  CHECK_THAT(desk.where("HEAVY").detail, Catch::StartsWith("room is set aside"));
}

TEST_CASE("the look-ahead solves again only where something changed") {
  Desk desk;
  std::vector<Update> updates;
  for (int k = 1; k <= 200; ++k) {
    updates.push_back(slot("L" + std::to_string(k), (k + 1) * hour, 60));
    updates.push_back(ad("C" + std::to_string(k), 30, (k + 2) * hour, {.release = at((k + 1) * hour)}));
  }
  desk.send(updates);
  desk.post({ad("NEW", 30, 101 * hour, {.release = at(100 * hour)})});
  CHECK(desk.plan.begin_look_ahead(desk.clock)->instance.commercials.size() == 2);
}

TEST_CASE("a gap holds against reserved room, across the horizon's edge") {
  Desk desk = open_desk({.rules = {.gaps = {.advertiser = secs(600)}}});
  desk.send({slot("IN", hour - 100, 60), slot("OUT", hour + 100, 60),
             ad("HELD", 30, 2 * hour, {.weight = 2, .breaks = {"OUT"}, .advertiser = "cola"})});
  desk.send({ad("NEW", 30, 2 * hour, {.breaks = {"IN"}, .advertiser = "cola"})});
  CHECK(desk.picture() == "IN[] | NEW");
  desk.send({ad("NEW", 30, 2 * hour, {.weight = 3, .breaks = {"IN"}, .advertiser = "cola"})});
  CHECK(desk.picture() == "IN[NEW]");
  CHECK(at_risk(desk).count == 1);
}

TEST_CASE("a gap counts a spot that has aired, however short the retention") {
  Desk desk = open_desk({.retention = secs(60), .rules = {.gaps = {.advertiser = secs(1800)}}});
  desk.send({slot("B1", 100, 30), ad("A", 30, 200, {.advertiser = "cola"})});
  run_until(desk, 1000);
  desk.send({slot("B2", 1929, 1), slot("B3", 1930, 30), ad("B", 1, 2000, {.advertiser = "cola"})});
  CHECK(desk.picture() == "B2[] B3[B]");
}

TEST_CASE("linked commercials wait, lock and air together, and a latecomer changes nothing that is locked") {
  Desk desk = open_desk();
  desk.send({slot("NOW", 600, 30), slot("LATER", 2 * hour, 90), ad("TOP", 30, 3 * hour, {.same_break = "pair"}),
             ad("TAIL", 30, 3 * hour, {.same_break = "pair"})});
  CHECK(desk.picture() == "NOW[]");
  run_until(desk, 2 * hour - 10);
  desk.send({ad("THIRD", 30, 3 * hour, {.same_break = "pair"}), slot("NEXT", 2.5 * hour, 30)});
  CHECK(shown(desk, "LATER").spots.size() == 2);
  CHECK(desk.where("THIRD").state == "unplaced");
  run_until(desk, 2 * hour + 31);
  CHECK(desk.where("THIRD").state == "placed");  // It is free of partners that have aired.
}

TEST_CASE("a log keeps its breaks beyond the horizon, and a revised one outranks the last revision") {
  Desk desk = open_desk();
  PlanSettings settings = desk.plan.settings();
  settings.solver.lateness_goal = Length{};
  desk.plan.configure(settings, desk.clock);
  const auto logged = [](const std::string& id, const std::string& where, int place) {
    return ad(id, 30, 4 * hour, {.logged = LogPlace{where, place}});
  };
  desk.send({slot("B1", 600, 90), slot("B2", 900, 90), slot("L1", 2 * hour, 90), slot("L2", 3 * hour, 90),
             logged("A", "B2", 1), logged("B", "L2", 2), logged("C", "L2", 1)});
  CHECK(desk.picture() == "B1[] B2[A]");
  desk.send({logged("A", "B1", 1)});
  CHECK(desk.picture() == "B1[A] B2[]");
  run_until(desk, 2.5 * hour);
  CHECK(desk.picture() == "L2[C B]");
}

TEST_CASE("with spread, a waiting commercial keeps its break") {
  Desk desk{{.solver = {.time_limit = secs(hour), .lateness_goal = Length{}, .spread = true}}};
  std::vector<Update> updates;
  updates.reserve(12);
  for (int k = 0; k < 4; ++k) updates.push_back(slot("B" + std::to_string(k), 600 + k * hour, 120));
  for (int k = 0; k < 8; ++k) updates.push_back(ad("C" + std::to_string(k), 30, day));
  desk.send(updates);
  run_until(desk, 4 * hour);
  for (int k = 0; k < 4; ++k) CHECK(shown(desk, "B" + std::to_string(k)).spots.size() == 2);
}

// The clocks go forward in London at 01:00 on 28 March, and back on 31 October.
TEST_CASE("nothing that airs breaks a rule, through an overrun and a change of the clocks") {
  const double start = GENERATE(26 * day + hour, 243 * day + hour);
  Desk desk{{.planning = {.time_zone = TimeZone{"Europe/London"},
                          .rules = {.gaps = {.advertiser = secs(1500)},
                                    .caps = {{.limit = secs(420), .daypart = {secs(0), secs(3 * hour)}}}}},
             .solver = {.time_limit = secs(hour), .lateness_goal = Length{}}}};
  Traffic dice{7};
  desk.tick(start);
  const auto breaks_from = [&](int first, double delay) {
    std::vector<Update> updates;
    for (int k = first; k < 21; ++k)
      updates.push_back(slot("B" + std::to_string(k), start + 600 + 1200 * k + delay, 90));
    return updates;
  };
  desk.send(breaks_from(0, 0));
  for (int k = 0; k < 32; ++k) {
    desk.post({ad("C" + std::to_string(k), 30, start + 8 * hour,
                  {.release = at(start + dice.between(0, 5) * hour), .advertiser = "A" + std::to_string(k % 6)})});
  }
  desk.solve();
  run_until(desk, start + 2 * hour);
  desk.send(breaks_from(8, -700));
  desk.restart();
  run_until(desk, start + 9 * hour);
  CHECK(desk.plan.whole().instance.fixed_spots.size() >= 28);
  CHECK_THAT(faults_in_what_aired(desk), Catch::Equals(std::vector<std::string>{}));
}

}  // namespace spotplan::rig

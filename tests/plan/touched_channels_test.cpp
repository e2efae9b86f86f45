#include "plan/bookings.hpp"

namespace spotplan::rig {
namespace {

// Channels A to F have one break of a minute each, named like them, at 600 s, 700 s and so on. Z has the first, with a
// commercial that could air anywhere and so ties them all together. WORST, on F, is 1,000 s late.
Desk six_channels() {
  Desk desk{{.solver = {.time_limit = std::chrono::hours{1}}}, {.breaks_solved_whole = 0}};
  desk.send({slot("Z", 500, 30, {.channel = "Z"}), ad("ANY", 30, hour)});
  for (int k = 0; k < 6; ++k) {
    const std::string name(1, static_cast<char>('A' + k));
    desk.send({slot(name, 600 + 100 * k, 60, {.channel = name})});
  }
  desk.send({ad("WORST", 30, 130, {.channels = {"F"}})});
  return desk;
}

}  // namespace

TEST_CASE("a booking is solved on its own channel, and the figures and their proof are those of the whole horizon") {
  Desk desk = six_channels();
  desk.post({ad("NEW", 30, 600, {.channels = {"A"}})});
  const auto job = desk.plan.begin_solve(desk.clock);
  CHECK(job->instance.breaks.size() == 1);
  desk.take(desk.plan.accept(*job, job->run({.time_limit = secs(hour)}), Progress::final, desk.clock));
  CHECK(desk.picture() == "A[NEW] B[] C[] D[] E[] F[WORST] Z[ANY]");
  CHECK(desk.summary().status == Status::optimal);
  CHECK(desk.summary().bounds.max_lateness == secs(1000));
  CHECK(desk.summary().bottleneck == BottleneckView{{"WORST"}, {"F"}, true});
}

TEST_CASE("the proof of the maximum lateness is dropped when its channel gets a better break") {
  Desk desk = six_channels();
  desk.send({slot("F0", 300, 60, {.channel = "F"})});
  CHECK(desk.summary().max_lateness == secs(200));
  CHECK(desk.summary().status == Status::optimal);
}

TEST_CASE("a late commercial on an untouched channel takes the room that a cancellation frees") {
  Desk desk = six_channels();
  desk.send({ad("FULL", 60, 700, {.channels = {"A"}}), ad("LATE", 30, 650, {.channels = {"A", "B"}})});
  REQUIRE(desk.where("LATE").break_id == "B");
  desk.send({cancel("FULL")});
  CHECK(desk.changes() == "moved LATE B>A");
}

TEST_CASE("a commercial that is pushed off the touched channel moves to an untouched one") {
  Desk desk = six_channels();
  desk.send({ad("EITHER", 30, 650, {.channels = {"A", "B"}})});
  REQUIRE(desk.where("EITHER").break_id == "A");
  desk.send({ad("FULL", 60, 700, {.weight = 2, .channels = {"A"}})});
  CHECK(desk.changes() == "placed FULL>A; moved EITHER A>B");
}

TEST_CASE("reserved room that moves to another day frees the daily limit on an untouched channel") {
  Desk desk{{.planning = {.horizon = std::chrono::hours{2}}, .solver = {.time_limit = std::chrono::hours{1}}},
            {.breaks_solved_whole = 0}};
  desk.wait_until(3 * hour);
  for (int k = 0; k < 6; ++k) desk.send({slot("F" + std::to_string(k), 3.2 * hour + 60 * k, 30, {.channel = "F"})});
  desk.send({slot("TODAY", 3.5 * hour, 30), slot("TOMORROW", 4.5 * hour, 30),
             slot("Z", 16 * hour, 30, {.channel = "Z"}), ad("URGENT", 30, 3.5 * hour + 30, {.channels = {"NEWS"}}),
             order("O", 2, 3, {.terms = {.channels = {"NEWS", "Z"}, .max_per_day = 1}})});
  desk.tick(3 * hour + 5);
  REQUIRE(desk.summary().max_lateness == secs(hour));
  desk.send({slot("Z", 16 * hour + day, 30, {.channel = "Z"})});
  CHECK(desk.summary().max_lateness == secs(0));
}

TEST_CASE("an order keeps its rotation while thousands of another's airings change their copy") {
  Desk desk{{.planning = {.horizon = std::chrono::hours{3}}, .solver = {.lateness_goal = Length{}}}};
  std::vector<Update> updates{slot("FIRST", 300, 30), slot("LAST", 2.9 * hour, 30)};
  constexpr int channels = 10;
  constexpr int breaks = 230;
  Order many{.copies = {{.id = "X"}, {.id = "Y"}}};
  for (int k = 0; k < channels; ++k) many.terms.channels.push_back(std::to_string(k));
  for (int k = 0; k < breaks; ++k) {
    updates.push_back(slot("B" + std::to_string(k), 600 + 4 * 10 * k, 300, {.channel = std::to_string(k % channels)}));
  }
  updates.push_back(order("MANY", 10 * breaks, 1, many));
  updates.push_back(order("TWO", 2, 1, {.terms = {.channels = {"NEWS"}}, .copies = {{.id = "A"}, {.id = "B"}}}));
  REQUIRE(desk.send(updates).empty());
  desk.send({slot("B0", 600, 270, {.channel = "0"})});
  CHECK(shown(desk, "FIRST").spots.at(0).copy + shown(desk, "LAST").spots.at(0).copy == "AB");
}

}  // namespace spotplan::rig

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

}  // namespace spotplan::rig

#include "plan/bookings.hpp"

namespace spotplan::rig {
namespace {

TimedSchedule result_of(const SolveJob& job) { return job.run({.time_limit = std::chrono::hours{1}}); }

}  // namespace

TEST_CASE("while the daemon is down, published spots air and unpublished breaks pass empty") {
  Desk desk = open_desk();
  book_two_breaks(desk);
  desk.send({slot("UNSEEN", 2 * hour, 60), slot("NEXT", 5 * hour, 60), ad("W", 30, 3 * hour, {.release = at(hour)})});
  desk.restart();
  desk.tick(4.5 * hour);
  CHECK(desk.where("A").state == "aired");
  CHECK(desk.picture() == "NEXT[W]");
  CHECK(desk.revision() == 3);
}

TEST_CASE("a spot airs as published if a change to it was never published") {
  Desk desk = open_desk();
  book_two_breaks(desk);
  desk.post({cancel("A"), ad("B", 45, 2000)});
  SECTION("the break has run") {
    desk.tick(700);
    desk.send({ad("A", 30, 700)});
    CHECK(desk.picture() == "B2[]");
  }
  SECTION("the break has only locked") {
    desk.tick(580);
    CHECK(desk.picture() == "B1*[] B2[B]");
  }
}

TEST_CASE("when the clock steps back a little, time stands still") {
  Desk desk = open_desk();
  book_two_breaks(desk);
  desk.tick(610);
  desk.tick(100);
  CHECK(desk.plan.now() == at(610));
  desk.send({ad("URGENT", 30, 600, {.weight = 9})});
  CHECK(desk.picture() == "B1*[A B] B2[URGENT]");
}

TEST_CASE("when the clock steps far back, the plan follows and nothing airs again") {
  Desk desk = open_desk();
  book_two_breaks(desk);
  desk.send({ad("C", 30, 1900)});
  desk.tick(700);
  desk.tick(-2 * hour);
  CHECK(desk.plan.now() == at(-2 * hour));
  CHECK(desk.where("C").state == "waiting");
  desk.tick(0);
  CHECK(desk.picture() == "B2[C]");
}

TEST_CASE("a result that an event or a lock has overtaken is not published") {
  Desk desk;
  book_two_breaks(desk);
  desk.post({ad("URGENT", 30, 600)});
  const auto job = desk.plan.begin_solve(desk.clock);
  desk.post({ad("A", 30, 700)});
  CHECK_FALSE(desk.plan.outdated(*job));
  const bool locks = GENERATE(false, true);
  if (locks) desk.wait_until(570);
  if (!locks) desk.post({cancel("URGENT")});
  CHECK(desk.plan.outdated(*job));
  CHECK_FALSE(desk.plan.accept(*job, result_of(*job), Progress::final, desk.clock));
  desk.solve();
  CHECK(desk.picture() == (locks ? "B1*[A B] B2[URGENT]" : "B1[A B] B2[]"));
}

TEST_CASE("a stream that overtakes every solve cannot starve publishing") {
  Desk desk;
  desk.send({slot("B1", 600, 600)});
  for (int k = 1; k <= 10; ++k) {
    const auto job = desk.plan.begin_solve(desk.clock);
    desk.post({ad("C" + std::to_string(k), 30, 1000 + k)});
    desk.take(desk.plan.accept(*job, result_of(*job), Progress::final, desk.clock));
    CHECK(desk.revision() == 1 + k / 2);
    CHECK(std::ssize(desk.plan.schedule()->channels[0].breaks[0].spots) == k / 2 * 2);
  }
}

TEST_CASE("an interim result is published, and again only if the search improves or proves it") {
  Desk desk;
  desk.post({slot("B1", 600, 60), ad("A", 30, 700)});
  const auto job = desk.plan.begin_solve(desk.clock);
  const TimedSchedule proven = result_of(*job);
  TimedSchedule unproven = proven;
  unproven.schedule.status = Status::feasible;
  unproven.schedule.bounds.max_lateness.reset();
  desk.take(desk.plan.accept(*job, unproven, Progress::interim, desk.clock));
  CHECK(desk.plan.needs_solve());
  unproven.schedule.bounds.max_lateness = secs(-99);
  CHECK_FALSE(desk.plan.accept(*job, unproven, Progress::interim, desk.clock));
  desk.take(desk.plan.accept(*job, proven, Progress::interim, desk.clock));
  desk.take(desk.plan.accept(*job, proven, Progress::final, desk.clock));
  CHECK(desk.revision() == 2);
  CHECK(desk.summary().status == Status::optimal);
  CHECK_FALSE(desk.plan.needs_solve());
}

TEST_CASE("new rules take effect on a reload, or on a restart with them") {
  Desk desk = open_desk();
  desk.send({slot("B1", 600, 60), slot("L1", 2 * hour, 60), ad("A", 30, 700, {.weight = 2}), ad("B", 30, 800),
             ad("W1", 30, 3 * hour, {.weight = 2}), ad("W2", 30, 3 * hour)});
  PlanSettings settings = desk.plan.settings();
  settings.planning.rules.hourly_cap = secs(30);
  GENERATE(false, true) ? desk.restart(settings) : desk.plan.configure(settings, desk.clock);
  desk.solve();
  CHECK(desk.picture() == "B1[A] | B W2");
  settings.planning.horizon = secs(3 * hour);
  desk.plan.configure(settings, desk.clock);
  desk.solve();
  CHECK(desk.picture() == "B1[A] L1[W1] | B W2");
}

TEST_CASE("an idle plan stores nothing") {
  Desk desk = open_desk();
  book_two_breaks(desk);
  desk.wait_until(500);
  CHECK(desk.last_changes.empty());
  CHECK_FALSE(desk.plan.needs_solve());
}

}  // namespace spotplan::rig

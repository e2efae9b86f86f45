#include "plan/bookings.hpp"

namespace spotplan::rig {

TEST_CASE("breaks enter the horizon, lock and leave as time passes") {
  Desk desk = open_desk();
  desk.send({slot("B1", hour + 100, 60), ad("A", 30, 2 * hour)});
  for (const auto& [time, picture, cause] :
       {std::tuple{100.0, "B1[A]", "horizon"}, {hour + 70, "B1*[A]", "lock"}, {hour + 160, "", "break end"}}) {
    desk.tick(time - 0.5);
    CHECK(desk.picture() != picture);
    CHECK(desk.plan.next_wake() == at(time));
    desk.tick(time);
    CHECK(desk.picture() == picture);
    if (!desk.restarts) CHECK(desk.last->cause == cause);
  }
  CHECK(desk.revision() == 4);
  CHECK(desk.where("A").state == "aired");
}

TEST_CASE("no solve changes a locked break, and the figures leave it out") {
  Desk desk = open_desk();
  book_two_breaks(desk);
  desk.tick(570);
  CHECK(desk.summary().max_lateness == std::nullopt);
  desk.send({ad("URGENT", 30, 630, {.weight = 100})});
  CHECK(desk.picture() == "B1*[A B] B2[URGENT]");
  CHECK(desk.summary().max_lateness == secs(1200));
}

TEST_CASE("a break announced within the lock gets one solve") {
  Desk desk = open_desk();
  desk.post({slot("B1", 10, 90)});
  desk.send({ad("A", 30, 700), ad("B", 30, 800)});
  CHECK(desk.picture() == "B1*[A B]");
  CHECK(desk.revision() == 1);
  desk.send({ad("C", 30, 900)});
  CHECK(desk.picture() == "B1*[A B] | C");
}

TEST_CASE("a break announced after it began gets no spots, which would count as aired") {
  Desk desk = open_desk();
  desk.send({slot("OVER", -100, 60), slot("B1", -10, 90), ad("A", 30, 700)});
  CHECK(desk.picture() == "B1*[] | A");
}

TEST_CASE("a cancelled commercial leaves a hole in a locked break") {
  Desk desk = open_desk();
  book_two_breaks(desk);
  desk.tick(580);
  desk.send({cancel("A"), ad("C", 30, 700)});
  CHECK(desk.picture() == "B1*[B] B2[C]");
  CHECK(desk.spot("B").start == at(630));
  CHECK(desk.changes() == "placed C>B2");
  desk.send({ad("A", 15, 2000)});
  CHECK(desk.picture() == "B1*[B] B2[C A]");
}

TEST_CASE("changing a locked or aired commercial is rejected, and repeating it is not") {
  Desk desk = open_desk();
  book_two_breaks(desk);
  desk.tick(610);
  CHECK(desk.send({ad("B", 15, 800)}) == "locked");
  CHECK(desk.send({ad("A", 15, 700)}) == "aired");
  CHECK(desk.send({ad("A", 30, 700), ad("B", 30, 800)}).empty());
  CHECK(desk.revision() == 2);
}

TEST_CASE("a locked break that moves takes its spots along, and opens if it moves far enough") {
  Desk desk = open_desk();
  book_two_breaks(desk);
  desk.tick(590);
  desk.send({slot("B1", 620, 60), ad("URGENT", 30, 600, {.weight = 2})});
  CHECK(desk.picture() == "B1*[A B] B2[URGENT]");
  CHECK(desk.spot("B") == SpotView{"B", at(650), at(680), secs(-120)});
  desk.send({slot("B1", 621, 60)});
  CHECK(desk.picture() == "B1[URGENT A] B2[B]");
  desk.send({slot("B1", 2 * hour, 60)});
  CHECK(desk.picture() == "B2[URGENT A]");
  CHECK(desk.where("B").break_id == "B1");
}

TEST_CASE("an open break that moves into the lock keeps its published spots") {
  Desk desk = open_desk();
  desk.send({slot("B1", 600, 90), ad("A", 30, 700), ad("B", 30, 800, {.release = at(300)})});
  desk.send({slot("B1", 20, 90), ad("C", 30, 50)});
  CHECK(desk.picture() == "B1*[A] | B C");
}

TEST_CASE("spots that a locked break can no longer take are planned again") {
  Desk desk = open_desk();
  desk.send({slot("B1", 600, 90), slot("B2", 1800, 90), ad("A", 30, 700, {.level = 1}),
             ad("B", 30, 800, {.expires = at(660)}), ad("C", 30, 900)});
  desk.tick(590);
  REQUIRE(desk.picture() == "B1*[A B C] B2[]");
  const auto [change, picture] = GENERATE(table<Update, std::string>({
      {slot("B1", 600, 89), "B1*[A B] B2[C]"},
      {slot("B1", 600, 90, {.level = 2}), "B1*[B C] B2[A]"},
      {slot("B1", 600, 90, {.max_spots = 2}), "B1*[A B] B2[C]"},
      {slot("B1", 601, 90), "B1*[A C] B2[] | B"},
      {cancel_break("B1"), "B2[A C] | B"},
  }));
  desk.send({change});
  CHECK(desk.picture() == picture);
}

TEST_CASE("a spot that loses its position when a locked break shrinks is planned again") {
  Desk desk = open_desk();
  desk.send({slot("B1", 600, 60), slot("B2", 1800, 60), ad("A", 30, 700, {.positions = {-2}}), ad("B", 30, 800)});
  desk.tick(590);
  desk.send({slot("B1", 600, 30)});
  CHECK(desk.picture() == "B1*[] B2[A B]");
}

TEST_CASE("a spot that has started stays aired when its break is cut short or cancelled") {
  Desk desk = open_desk();
  book_two_breaks(desk);
  desk.tick(610);
  desk.send({GENERATE(slot("B1", 600, 20), cancel_break("B1"))});
  CHECK(desk.where("A").state == "aired");
  CHECK(desk.changes() == "moved B B1>B2");
}

TEST_CASE("changes names the spots that a break loses by ending at once") {
  const auto [level, changes] = GENERATE(table<int, std::string>({{1, "moved B B1>B2"}, {2, "bumped B B1>"}}));
  Desk desk = open_desk();
  desk.send(
      {slot("B1", 600, 60), slot("B2", 1800, 60, {.level = level}), ad("A", 30, 700), ad("B", 30, 800, {.level = 1})});
  desk.tick(620);
  desk.send({slot("B1", 600, 20)});
  CHECK(desk.changes() == changes);
}

TEST_CASE("a cancelled break's id can be used again without undoing what aired") {
  Desk desk = open_desk();
  book_two_breaks(desk);
  desk.tick(700);
  desk.send({cancel_break("B1"), slot("B1", 1000, 60)});
  CHECK(desk.picture() == "B1[] B2[]");
}

TEST_CASE("a break that moves to after now did not run, up to the horizon after its old start") {
  Desk desk = open_desk();
  book_two_breaks(desk);
  SECTION("within the lock") {
    desk.tick(640);
    desk.send({slot("B1", 650, 60)});
    CHECK(desk.picture() == "B1*[A B] B2[]");
    CHECK(desk.where("A").state == "locked");
  }
  SECTION("at the last moment") {
    desk.tick(600 + hour);
    CHECK(desk.send({slot("B1", 5000, 60)}).empty());
    CHECK(desk.picture() == "B1[A B]");
    CHECK_FALSE(desk.spot("A").make_good);
  }
  SECTION("too late") {
    desk.tick(600.5 + hour);
    CHECK(desk.send({slot("B1", 5000, 60)}) == "too_late");
    CHECK(desk.where("A").state == "aired");
  }
  SECTION("a corrected start in the past undoes nothing") {
    desk.tick(700);
    desk.send({slot("B1", 690, 60)});
    CHECK(desk.picture() == "B1*[A B] B2[]");
    CHECK(desk.where("B").state == "aired");
  }
}

TEST_CASE("neither a repeat nor a cancel and re-send airs a commercial twice") {
  Desk desk = open_desk();
  book_two_breaks(desk);
  desk.tick(700);
  desk.send({ad("A", 30, 700), cancel("B"), ad("B", 30, 800)});
  CHECK(desk.picture() == "B2[]");
  desk.tick(week + 700);
  CHECK(desk.where("A").state == "unknown");
  CHECK(desk.where("B").state == "aired");
  desk.send({slot("B3", week + 900, 60), ad("A", 30, 700)});
  CHECK(desk.picture() == "B3[] | A");
  CHECK(desk.where("A").state == "expired");
}

TEST_CASE("an id is remembered until retention after the latest of airing, due and expires") {
  const auto [due, expires, latest] =
      GENERATE(table<double, double, double>({{0, 640, 660}, {900, 700, 900}, {700, 950, 950}}));
  Desk desk = open_desk({.retention = secs(2 * hour)});
  desk.send({slot("B1", 600, 60), version(5, ad("A", 30, due, {.expires = at(expires)}))});
  desk.tick(latest + 2 * hour - 1);
  CHECK(desk.where("A").version == 5);
  desk.tick(latest + 2 * hour);
  CHECK(desk.where("A").state == "unknown");
  CHECK(desk.store.records.size() == 2);  // The head and the summary.
  CHECK(desk.plan.next_wake() == std::nullopt);
}

TEST_CASE("the hourly cap counts locked and aired spots") {
  Desk desk = open_desk({.retention = secs(GENERATE(week, 60.0)), .rules = {.hourly_cap = secs(75)}});
  book_two_breaks(desk);
  desk.tick(GENERATE(580, 1000));
  desk.send({ad("C", 30, 1900), ad("D", 15, 2000)});
  CHECK(desk.where("D").break_id == "B2");
  CHECK(desk.where("C").reason == Reason::no_room);
  desk.send({missed("A", "B1"), cancel("A")});
  CHECK(desk.where("C").break_id == "B2");
}

TEST_CASE("a locked break that moves into a full hour sheds what the cap does not allow") {
  Desk desk = open_desk({.lock = secs(300), .rules = {.hourly_cap = secs(60)}});
  desk.send({slot("B1", 3500, 30), slot("B2", 3600, 60), ad("A", 30, 3530), ad("B", 30, 3630), ad("C", 30, 3660)});
  desk.tick(3400);
  REQUIRE(desk.picture() == "B1*[A] B2*[B C]");
  desk.send({slot("B2", 3540, 60)});
  CHECK(desk.picture() == "B1*[A] B2*[B] | C");
}

TEST_CASE("the cap goes by the clock hours of the plan's time zone") {
  // Kathmandu's hours begin at a quarter past those of UTC, between B1 and B2.
  Desk desk = open_desk({.time_zone = TimeZone{"Asia/Kathmandu"}, .rules = {.hourly_cap = secs(60)}});
  book_two_breaks(desk);
  desk.tick(700);
  desk.send({ad("C", 30, 1900), slot("B3", 800, 30)});
  CHECK(desk.picture() == "B3[] B2[C]");
}

}  // namespace spotplan::rig

#include "plan/bookings.hpp"

namespace spotplan::rig {

TEST_CASE("a commercial event is the whole new state of a known one") {
  Desk desk = open_desk();
  desk.send({slot("B1", 600, 60), ad("A", 30, 700, {.channels = {"SPORT"}, .meta = R"({"n":1})"})});
  CHECK(desk.picture() == "B1[] | A");
  desk.send({ad("A", 14.5, 700)});
  CHECK(desk.spot("A") == SpotView{"A", at(600), at(614.5), secs(-85.5)});
  CHECK(desk.unplaced_records.empty());
  CHECK(desk.revision() == 2);
}

TEST_CASE("a break that grows, shrinks, changes level or is cancelled is filled again") {
  Desk desk = open_desk();
  desk.send({slot("B1", 600, 30), ad("A", 30, 700, {.level = 1, .weight = 2}), ad("B", 30, 800)});
  CHECK(desk.picture() == "B1[A] | B");
  desk.send({slot("B1", 600, 60)});
  CHECK(desk.picture() == "B1[A B]");
  desk.send({slot("B1", 600, 59.999)});
  CHECK(desk.picture() == "B1[A] | B");
  desk.send({slot("B1", 600, 60, {.level = 2})});
  CHECK(desk.picture() == "B1[B] | A");
  desk.send({cancel_break("B1")});
  CHECK(desk.picture() == "| A B");
  CHECK(desk.last->channels == std::vector<ChannelView>{{"NEWS"}});
}

TEST_CASE("an event that changes nothing publishes nothing") {
  Desk desk = open_desk();
  book_two_breaks(desk);
  for (const Update& update : {slot("B1", 600, 60), ad("A", 30, 700), version(7, ad("A", 30, 700)), cancel("nobody"),
                               cancel_break("nothing"), missed("nobody", "B1"), slot("B9", 9000, 60)}) {
    CHECK(desk.send({update}).empty());
  }
  CHECK(desk.revision() == 1);
}

TEST_CASE("a version no higher than the last is ignored") {
  Desk desk = open_desk();
  desk.send({version(2, slot("B1", 600, 60)), version(2, ad("A", 30, 700))});
  desk.send({version(2, ad("A", 10, 700)), version(1, slot("B1", 900, 60)), version(2, cancel("A")),
             version(0, cancel_break("B1"))});
  CHECK(desk.revision() == 1);
  desk.send({ad("A", 20, 700)});
  CHECK(desk.spot("A").end == at(620));
  CHECK(desk.where("A").version == 2);
  desk.send({version(4, cancel("A")), version(3, ad("A", 30, 700))});
  CHECK(desk.where("A").state == "cancelled");
  desk.send({version(5, ad("A", 30, 700))});
  CHECK(desk.picture() == "B1[A]");
}

TEST_CASE("a cancellation that overtakes what it cancels still wins") {
  Desk desk = open_desk();
  desk.send({version(2, cancel("A")), version(2, cancel_break("B1"))});
  desk.send({version(1, ad("A", 30, 700)), version(1, slot("B1", 600, 60)), slot("B2", 900, 60)});
  CHECK(desk.picture() == "B2[]");
}

TEST_CASE("breaks of one channel may touch, never overlap") {
  Desk desk = open_desk();
  book_two_breaks(desk);
  CHECK(desk.send({slot("X", 659.999, 30)}) == "overlap");
  CHECK_THAT(desk.detail, Catch::Contains("X") && Catch::Contains("B1") && Catch::Contains("batch"));
  CHECK(desk.send({slot("X", 500, 2000)}) == "overlap");
  CHECK(desk.send({slot("X", 660, 30), slot("Y", 600, 60, {.channel = "SPORT"})}).empty());
}

TEST_CASE("a batch shifts breaks past each other, which single events cannot") {
  Desk desk = open_desk();
  book_two_breaks(desk);
  CHECK(desk.send({slot("B1", 1800, 60)}) == "overlap");
  CHECK(desk.send({slot("B1", 1800, 60), slot("B2", 3000, 60)}).empty());
  CHECK(desk.spot("A").start == at(1800));
  CHECK(desk.revision() == 2);
}

TEST_CASE("a batch applies whole or not at all") {
  Desk desk = open_desk();
  book_two_breaks(desk);
  desk.tick(580);
  const auto stored = desk.store.records;
  CHECK(desk.send({cancel("B"), version(9, slot("B2", 2000, 60)), ad("C", 30, 900), ad("A", 15, 700)}) == "locked");
  CHECK(desk.store.records == stored);
  desk.send({version(1, slot("B2", 1900, 60)), ad("C", 30, 900)});
  CHECK(desk.picture() == "B1*[A B] B2[C]");
  CHECK(desk.spot("C").start == at(1900));
}

TEST_CASE("a missed spot is planned again as a make-good, however often it is reported") {
  Desk desk = open_desk();
  book_two_breaks(desk);
  desk.send({missed("A", "B1")});
  CHECK(desk.revision() == 1);  // Its break is still open.
  desk.wait_until(700);
  desk.send({missed("B", "B2"), missed("A", "B1"), slot("B3", 3000, 60)});
  CHECK(desk.picture() == "B2[A] B3[]");
  CHECK(desk.spot("A").make_good);
  CHECK(desk.changes() == "placed A>B2");
  desk.tick(1900);
  desk.send({missed("A", "B1")});
  CHECK(desk.picture() == "B3[]");
  desk.send({missed("A", "B2")});
  CHECK(desk.picture() == "B3[A]");
  CHECK(desk.spot("A").make_good);
}

TEST_CASE("a commercial that was cancelled after it started gets no make-good") {
  Desk desk = open_desk();
  book_two_breaks(desk);
  desk.tick(610);
  desk.send({cancel("A")});
  CHECK(desk.picture() == "B1*[A B] B2[]");
  desk.send({missed("A", "B1")});
  CHECK(desk.picture() == "B1*[B] B2[]");
  CHECK(desk.where("A").state == "cancelled");
}

TEST_CASE("a commercial that names an unknown break or channel is placed when that arrives") {
  Desk desk = open_desk();
  desk.send({slot("B1", 600, 60), ad("A", 30, 2000, {.breaks = {"FINAL"}}), ad("B", 30, 2000, {.channels = {"KIDS"}})});
  CHECK(desk.picture() == "B1[] | A B");
  CHECK(desk.where("A").reason == Reason::no_break);
  CHECK_THAT(desk.where("A").detail, Catch::Contains("FINAL"));
  CHECK_THAT(desk.where("B").detail, Catch::Contains("KIDS"));
  CHECK(desk.summary().unplaced_weight == 2);
  CHECK(desk.summary().bounds.unplaced_weight == 2);
  desk.send({slot("FINAL", 900, 60), slot("K1", 9000, 60, {.channel = "KIDS"})});
  CHECK(desk.picture() == "B1[] FINAL[A]");
  CHECK(desk.where("B").state == "waiting");
  CHECK(desk.last->tombstones == std::vector<std::string>{"A", "B"});
}

TEST_CASE("a commercial that no open break comes near is told what rules out its nearest") {
  const auto [length, rest, obstacle] = GENERATE(table<double, Commercial, std::string>({
      {30, {.breaks = {"LOCKED", "OVER"}}, "; LOCKED is locked; OVER has ended"},
      {30, {.breaks = {"GONE", "NEW"}}, "; GONE is cancelled; NEW is not known"},
      {30, {.channels = {"NEWS"}, .breaks = {"K1"}}, "; K1 is on KIDS, which is not one of its channels"},
      {30, {.level = 1, .channels = {"KIDS"}}, "; K1 is level 2, and it needs level 1"},
      {30, {.expires = at(hour), .channels = {"KIDS"}}, "; K1 is too late, as it expires at 21:00:00"},
      {30, {.channels = {"KIDS"}, .positions = {3}}, "; K1 has max_spots 2, too few for position 3"},
      {30, {.release = at(2 * hour + 100)}, "; K1 has 20 s left after its release at 22:01:40, and it needs 30 s"},
      {100, {.release = at(hour)}, "; K1 would put KIDS 10 s over its hourly cap with this spot alone"},
      {150, {.release = at(hour)}, "; K1 is too short: 120 s long, and its duration is 150 s"},
      {30, {.release = at(3 * hour)}, "after its release at 2027-03-01 23:00:00"},
  }));
  Desk desk = open_desk({.rules = {.hourly_cap = secs(90)}});
  desk.send({slot("OVER", -100, 60), slot("LOCKED", 10, 60), slot("OPEN", 600, 60), slot("GONE", 900, 60),
             cancel_break("GONE"), slot("K1", 2 * hour, 120, {.channel = "KIDS", .level = 2, .max_spots = 2})});
  desk.send({ad("A", length, 4 * hour, rest)});
  CHECK(desk.where("A").reason == Reason::no_break);
  CHECK_THAT(desk.where("A").detail, Catch::EndsWith(obstacle));
}

TEST_CASE("past a limit an event is refused by name, and the plan goes on") {
  Desk desk = open_desk({}, {.commercials = 2, .breaks = 2, .remembered = 6});
  book_two_breaks(desk);
  CHECK(desk.send({ad("C", 30, 900)}) == "limit");
  CHECK_THAT(desk.detail, Catch::Contains("2 commercials"));
  CHECK(desk.send({slot("B3", 3000, 60)}) == "limit");
  CHECK_THAT(desk.detail, Catch::Contains("2 breaks"));
  CHECK(desk.send({ad("A", 30, 690)}).empty());
  desk.tick(700);
  CHECK(desk.send({ad("C", 30, 900), ad("D", 30, 900)}).empty());
  CHECK(desk.send({missed("A", "B1")}).empty());
  CHECK(desk.send({slot("B3", 3000, 60)}) == "limit");
  CHECK_THAT(desk.detail, Catch::Contains("6 remembered"));
}

TEST_CASE("a commercial too large to store is refused") {
  Desk desk;
  CHECK(desk.send({ad("A", 30, 900, {.breaks = std::vector<std::string>(700, std::string(256, '\1'))})}) == "limit");
  CHECK(desk.send({ad("A", 30, 900, {.breaks = std::vector<std::string>(600, std::string(256, '\1'))})}).empty());
}

}  // namespace spotplan::rig

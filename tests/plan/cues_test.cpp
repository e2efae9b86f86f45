#include "plan/bookings.hpp"

namespace spotplan::rig {
namespace {

using Action = CueSignal::Action;
using Kind = CueSignal::Kind;

CueSignal out(double length = 0, Kind kind = Kind::splice, std::uint32_t id = 7) {
  return {Action::out, kind, id, length > 0 ? std::optional{secs(length)} : std::nullopt};
}
Update cue(double time, std::vector<CueSignal> signals) { return {Cue{"NEWS", {}, at(time), std::move(signals)}}; }

//   300            600      630      660            900        1800
//   | may start    | A      | B      |  LIVE        |          | B2
void book_live_break(Desk& desk) {
  desk.send({slot("LIVE", 600, 60, {.floats_by = secs(300)}), slot("B2", 1800, 90), ad("A", 30, 700), ad("B", 30, 800),
             ad("C", 30, 1900)});
  REQUIRE(desk.picture() == "LIVE[A B] B2[C]");
}

void cue_now(Desk& desk, double time, const std::vector<CueSignal>& signals) {
  desk.tick(time);
  REQUIRE(desk.send({cue(time, signals)}).empty());
}

}  // namespace

TEST_CASE("a floating break locks before its earliest start, and airs nothing before its cue") {
  Desk desk = open_desk();
  book_live_break(desk);
  CHECK(desk.plan.next_wake() == at(270));
  desk.tick(850);
  CHECK(desk.picture() == "LIVE*[A B] B2[C]");
  CHECK(desk.where("A").state == "locked");
  CHECK(shown(desk, "LIVE").floats_by == secs(300));
  cue_now(desk, 860, {out()});
  CHECK(desk.spot("B").start == at(890));
  CHECK(desk.where("A").state == "aired");
  const std::int64_t revision = desk.revision();
  desk.send({slot("LIVE", 600, 60, {.floats_by = secs(300)})});
  cue_now(desk, 861, {out(60)});
  cue_now(desk, 862,
          {out(30, Kind::advertisement, 8), {Action::in, Kind::advertisement, 8}, {Action::cancel, Kind::splice, 7}});
  CHECK(desk.revision() == revision);
}

TEST_CASE("without a cue its spots are planned again, but only when every event of its span has been read") {
  Desk desk = open_desk();
  book_live_break(desk);
  desk.wait_until(1000);
  desk.plan.all_read(at(900));
  desk.take({});
  CHECK(desk.where("A").state == "locked");
  desk.solve();
  CHECK(desk.picture() == "B2[A B C]");
  desk.send({slot("LIVE", 600, 60, {.floats_by = secs(300)})});
  CHECK(desk.picture() == "B2[A B C]");
}

TEST_CASE("a cue's duration drops what no longer fits, or adds time that gets one solve") {
  Desk desk = open_desk();
  book_live_break(desk);
  const auto [length, picture] =
      GENERATE(table<double, std::string>({{45, "LIVE*[A] B2[B C]"}, {120, "LIVE*[A B C] B2[]"}}));
  cue_now(desk, 500, {out(length)});
  CHECK(desk.picture() == picture);
  desk.send({ad("D", 15, 600)});
  CHECK(desk.where("D").break_id == "B2");
}

TEST_CASE("added time keeps the rules against the locked spots") {
  Desk desk = open_desk();
  desk.send({slot("LIVE", 600, 30, {.floats_by = secs(300)}), ad("A", 30, 700, {.weight = 9, .category = "cars"}),
             ad("RIVAL", 30, 700, {.weight = 5, .category = "cars"}), ad("OTHER", 30, 700)});
  cue_now(desk, 500, {out(60)});
  CHECK(desk.picture() == "LIVE*[A OTHER] | RIVAL");
}

TEST_CASE("a cue in ends the break that its own kind opened") {
  Desk desk = open_desk();
  book_live_break(desk);
  cue_now(desk, 500, {out(30, Kind::advertisement, 1), out(60, Kind::break_segment, 2)});
  cue_now(desk, 510, {{Action::in, Kind::advertisement, 1}});
  CHECK(desk.picture() == "LIVE*[A B] B2[C]");
  desk.tick(535);
  desk.send({cue(520, {{Action::in, Kind::break_segment, 2}})});
  CHECK(desk.picture() == "B2[B C]");
  CHECK(desk.where("A").state == "aired");
}

TEST_CASE("with no floating break a cue announces one, which stops at the next break") {
  Desk desk = open_desk();
  desk.send({slot("B2", 1800, 30), ad("A", 30, 700), ad("B", 30, 800), ad("C", 30, 900), ad("D", 30, 1000)});
  cue_now(desk, 100, {out()});
  CHECK(desk.revision() == 1);
  cue_now(desk, 200, {out(30)});
  CHECK(shown(desk, "NEWS#7").spots.at(0).start == at(200));
  cue_now(desk, 1760, {out(120)});
  CHECK(shown(desk, "NEWS#7#2").end == at(1800));
  CHECK(shown(desk, "NEWS#7#2").spots.size() == 1);
}

TEST_CASE("a cue that is cancelled before its time is taken back") {
  Desk desk = open_desk();
  book_live_break(desk);
  desk.tick(400);
  desk.send({cue(410, {out(60)}), cue(1200, {out(30, Kind::splice, 8)})});
  REQUIRE(shown(desk, "LIVE").start == at(410));
  cue_now(desk, 405, {{Action::cancel, Kind::splice, 7}, {Action::cancel, Kind::splice, 8}});
  desk.tick(700);
  CHECK(desk.picture() == "LIVE*[A B] B2[C]");
  CHECK(desk.where("A").state == "locked");
}

TEST_CASE("a cue from a backlog records what was published, and places nothing in the past") {
  Desk desk = open_desk();
  book_live_break(desk);
  SECTION("after its break") {
    desk.wait_until(1500);
    desk.send({cue(500, {out(120)}), cue(1000, {out(60, Kind::splice, 8)})});
    CHECK(desk.where("B").state == "aired");
    CHECK(desk.where("B").start == at(530));
    CHECK(shown(desk, "NEWS#8").spots.empty());
    CHECK(desk.picture() == "B2[C]");
  }
  SECTION("during it") {
    desk.wait_until(580);
    desk.send({cue(500, {out(120)})});
    CHECK(desk.spot("C").start == at(580));
  }
}

TEST_CASE("a spot has not aired if its break is reported to have ended before it, up to the horizon later") {
  const auto [reported, state] =
      GENERATE(table<double, std::string>({{665, "placed"}, {630 + hour, "placed"}, {631 + hour, "aired"}}));
  Desk desk = open_desk();
  desk.send({slot("B1", 600, 60), ad("A", 30, 700), ad("B", 30, 800)});
  desk.tick(reported);
  desk.send({slot("B1", 600, GENERATE(15, 30)), slot("B2", reported + 600, 60)});
  CHECK(desk.where("A").state == "aired");
  CHECK(desk.where("B").state == state);
}

}  // namespace spotplan::rig

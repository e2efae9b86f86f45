#include "plan/bookings.hpp"

namespace spotplan::rig {

TEST_CASE("a commercial with room beyond the horizon takes only what the others leave, earliest due first") {
  Desk desk = open_desk();
  desk.send({slot("NOW", 600, 60), slot("LATER", 2 * hour, 60), ad("W1", 30, 4 * hour, {.weight = 9}),
             ad("W2", 30, 3 * hour)});
  CHECK(desk.summary().max_lateness == std::nullopt);
  CHECK(desk.waiting() == 0);
  desk.send({ad("A", 30, 700)});
  CHECK(desk.picture() == "NOW[A W2]");
  CHECK(desk.changes() == "placed A>NOW; bumped W1 NOW>");
  CHECK(desk.waiting() == 1);
  CHECK(desk.summary().unplaced_weight == 0);
  CHECK(desk.summary().max_lateness == secs(-70));
  CHECK(desk.where("W1").state == "waiting");
  CHECK(desk.where("W1").start == at(2 * hour));
  desk.tick(hour);
  CHECK(desk.picture() == "LATER[W1]");
}

// B1 has 35 s for the two, but R may not be made later, and so cuts that into 25 s and 10 s.
TEST_CASE("a waiting newcomer moves no other for room that is cut in two") {
  Desk desk = open_desk();
  desk.send({slot("B1", 800, 60), slot("B2", 1300, 60), slot("LATER", 5000, 120),
             ad("R", 25, 900, {.release = at(825)}), ad("W1", 20, 7000)});
  REQUIRE(desk.picture() == "B1[W1 R] B2[]");
  desk.send({ad("W2", 15, 6000)});
  CHECK(desk.picture() == "B1[W1 R] B2[W2]");
}

TEST_CASE("room that is late is reserved only for those that the horizon cannot take") {
  Desk desk = open_desk();
  desk.send({slot("NOW", 600, 30), slot("LATER", 2 * hour, 90), ad("A", 30, 700, {.weight = 2}),
             ad("B", 30, 2 * hour + 29), ad("LONG", 45, 700)});
  CHECK(desk.picture() == "NOW[A]");
  CHECK(desk.summary().max_lateness == secs(-70));
  CHECK(desk.waiting() == 2);
  CHECK(desk.summary().unplaced_weight == 0);
  CHECK(desk.where("LONG").break_id == "LATER");
}

TEST_CASE("when room beyond the horizon is short it goes to the heaviest") {
  Desk desk = open_desk();
  desk.send(
      {slot("NOW", 600, 30), slot("LATER", 2 * hour, 30), ad("A", 30, 700, {.weight = 9}), ad("LIGHT", 30, 3 * hour)});
  CHECK(desk.picture() == "NOW[A]");
  desk.send({ad("HEAVY", 30, 3 * hour, {.weight = 2})});
  CHECK(desk.picture() == "NOW[A] | LIGHT");
  desk.send({ad("EQUAL", 30, 3 * hour, {.weight = 2})});
  CHECK(desk.picture() == "NOW[A] | EQUAL LIGHT");
  desk.send({cancel("HEAVY")});
  CHECK(desk.picture() == "NOW[A] | LIGHT");
  desk.send({slot("LATER", 2 * hour, 60)});
  CHECK(desk.picture() == "NOW[A]");
  CHECK(desk.waiting() == 2);
  desk.send({cancel_break("LATER")});
  CHECK(desk.picture() == "NOW[A] | EQUAL LIGHT");
}

TEST_CASE("at equal weight, later room goes to the commercial that cannot air sooner") {
  Desk desk = open_desk();
  desk.send({slot("NOW", 600, 30), slot("LATER", 2 * hour, 30), ad("LIGHT", 30, 700),
             ad("ANY", 30, 3 * hour, {.weight = 5})});
  CHECK(desk.picture() == "NOW[LIGHT]");
  desk.send({ad("UNRELEASED", 30, 3 * hour, {.release = at(hour), .weight = 5})});
  CHECK(desk.picture() == "NOW[ANY] | LIGHT");
}

TEST_CASE("room is rearranged to take one more") {
  Desk desk = open_desk();
  desk.send({slot("L1", 2 * hour, 30), slot("L2", 3 * hour, 30), ad("ANY", 30, 4 * hour)});
  const std::string first = desk.where("ANY").break_id;
  desk.send({ad("PINNED", 30, 4 * hour, {.breaks = {first}})});
  CHECK(desk.where("ANY").break_id == (first == "L1" ? "L2" : "L1"));
  CHECK_THAT(desk.where("PINNED").detail, Catch::StartsWith("room is set aside"));
}

TEST_CASE("a heavy commercial moves over, so that the lightest is the one that loses its room") {
  Desk desk = open_desk();
  desk.send({slot("L1", 2 * hour, 30), slot("L2", 3 * hour, 30), ad("HEAVY", 30, 4 * hour, {.weight = 9}),
             ad("LIGHT", 30, 4 * hour)});
  const std::string first = desk.where("HEAVY").break_id;
  desk.send({ad("PINNED", 30, 4 * hour, {.weight = 5, .breaks = {first}})});
  CHECK(desk.where("HEAVY").break_id == (first == "L1" ? "L2" : "L1"));
  CHECK_THAT(desk.where("PINNED").detail, Catch::StartsWith("room is set aside"));
  CHECK_THAT(desk.where("LIGHT").detail, Catch::Contains("no room"));
}

TEST_CASE("room set aside keeps the traffic rules") {
  const auto [rest, cap] = GENERATE(
      table<Commercial, double>({{{.category = "cars"}, hour}, {{.positions = {1}}, hour}, {Commercial{}, 45}}));
  Desk desk = open_desk({.rules = {.hourly_cap = secs(cap)}});
  desk.send({slot("NOW", 600, 30), slot("LATER", 2 * hour, 90), ad("A", 30, 700, {.expires = at(hour), .weight = 9}),
             ad("W1", 30, 3 * hour, rest)});
  desk.send({ad("W2", 30, 3 * hour, rest)});
  CHECK(desk.picture() == "NOW[A] | W2");
}

TEST_CASE("many commercials find room in many breaks, and the earliest due fill the horizon") {
  constexpr int count = 1200;
  Desk desk;
  std::vector<Update> updates{slot("NOW", 600, 60)};
  for (int k = 0; k < count; ++k) {
    updates.push_back(slot("L" + std::to_string(k), 2 * hour + 60 * k, 30));
    updates.push_back(ad("C" + std::to_string(k), 30, week - k, {.channels = std::vector<std::string>(k % 2, "NEWS")}));
  }
  desk.send(updates);
  CHECK(desk.picture() == "NOW[C1199 C1198]");
  CHECK(desk.waiting() == count - 2);
  CHECK(desk.plan.begin_solve(desk.clock)->instance.commercials.size() < 10);
}

TEST_CASE("with keep_booked a newcomer of equal weight bumps nobody") {
  const bool keep_booked = GENERATE(true, false);
  Desk desk = open_desk({.keep_booked = keep_booked});
  desk.send({slot("B1", 600, 30), ad("OLD", 30, 700)});
  desk.send({ad("NEW", 30, 900)});  // It would be less late.
  CHECK(desk.picture() == (keep_booked ? "B1[OLD] | NEW" : "B1[NEW] | OLD"));
}

TEST_CASE("with keep_booked a make-good or a commercial past due wins a tie") {
  Desk desk = open_desk();
  desk.send({slot("B1", 100, 30), ad("GOOD", 30, 1500)});
  desk.tick(200);
  desk.send({missed("GOOD", "B1"), ad("PAST", 30, 150), ad("NEW1", 30, 3000), ad("NEW2", 30, 3000)});
  desk.send({slot("B2", 900, 60)});
  CHECK(desk.picture() == "B2[PAST GOOD] | NEW1 NEW2");
}

TEST_CASE("a heavier commercial pre-empts lighter ones, and changes names them") {
  Desk desk = open_desk();
  desk.send({slot("B1", 600, 60), slot("B2", 1800, 30), ad("A", 30, 700, {.breaks = {"B1"}}), ad("B", 30, 800)});
  desk.send({ad("HEAVY", 60, 700, {.weight = 3})});
  CHECK(desk.changes() == "placed HEAVY>B1; moved B B1>B2; bumped A B1>");
  CHECK(desk.summary().stats.moves == 2);
}

TEST_CASE("each list of changes stops at 1,000 entries, or before the summary outgrows a record") {
  const auto [filler, listed] = GENERATE(table<std::string, bool>({{"", true}, {std::string(250, '\1'), false}}));
  Desk desk;
  std::vector<Update> updates;
  for (int k = 0; k < 1001; ++k) {
    const std::string id = filler + std::to_string(k);
    updates.push_back(slot(id, 600 + k, 1));
    updates.push_back(ad(id, 1, hour, {.breaks = {id}}));
  }
  desk.send(updates);
  const Changes changes = desk.summary().running->changes;
  CHECK(changes.truncated);
  CHECK((changes.placed.size() == 1000) == listed);
}

TEST_CASE("an unplaced commercial is carried over, and listed once when it expires") {
  Desk desk = open_desk();
  desk.send({ad("A", 30, 700), ad("ENDS", 90, 700, {.expires = at(6 * hour)}), ad("OPEN", 90, 700)});
  desk.tick(5 * hour);
  desk.send({slot("B1", 5 * hour + 600, 30)});
  CHECK(desk.picture() == "B1[A] | ENDS OPEN");
  desk.tick(6 * hour);
  CHECK(desk.picture() == "| ENDS OPEN");
  CHECK(desk.where("ENDS").reason == Reason::expired);
  CHECK(desk.summary().unplaced_weight == 1);
  desk.send({ad("ENDS", 90, 700, {.expires = at(6 * hour)}), slot("B2", 6 * hour + 600, 30)});
  CHECK(desk.picture() == "B2[] | OPEN");
  desk.tick(week + 700);
  CHECK(desk.unplaced_records.at("OPEN").reason == Reason::expired);
  CHECK(desk.unplaced_records.contains("ENDS"));
  desk.tick(week + 6 * hour);
  CHECK(desk.last->tombstones == std::vector<std::string>{"ENDS"});
  desk.send({cancel("OPEN")});
  CHECK(desk.unplaced_records.empty());
}

TEST_CASE("an expired entry goes retention after it expired, though a later due keeps its id") {
  Desk desk = open_desk({.retention = secs(hour)});
  const Update early = ad("A", 30, 5 * hour, {.expires = at(200)});
  desk.send({version(5, early)});
  desk.tick(200);
  CHECK(desk.plan.next_wake() == at(hour + 200));
  desk.wait_until(hour + 200);
  desk.solve();
  CHECK(desk.last->tombstones == std::vector<std::string>{"A"});
  desk.send({early, version(4, ad("A", 30, 5 * hour))});
  CHECK(desk.where("A").state == "expired");
  desk.tick(6 * hour);
  CHECK(desk.where("A").state == "unknown");
  CHECK(desk.revision() == 3);
}

TEST_CASE("an expired commercial that is sent with a later expiry is planned again") {
  Desk desk = open_desk();
  desk.send({slot("B1", 600, 30), ad("A", 30, 100, {.expires = at(200)})});
  desk.tick(200);
  desk.send({ad("A", 30, 100, {.expires = at(700)})});
  CHECK(desk.picture() == "B1[A]");
  CHECK(desk.unplaced_records.empty());
}

TEST_CASE("only the channels and unplaced entries that changed are published") {
  Desk desk = open_desk();
  desk.send(
      {slot("N1", 600, 30), slot("S1", 600, 30, {.channel = "SPORT"}), ad("FAR", 30, week, {.release = at(hour)})});
  desk.send({ad("A", 30, 700, {.channels = {"SPORT"}})});
  REQUIRE(desk.last->channels.size() == 1);
  CHECK(desk.last->channels[0].channel == "SPORT");
  CHECK(desk.last->unplaced.empty());
}

}  // namespace spotplan::rig

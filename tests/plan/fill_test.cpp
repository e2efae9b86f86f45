#include "plan/bookings.hpp"

namespace spotplan::rig {
namespace {

// "P1@30": each filler, and the second of the break at which it starts.
std::string fill_of(const Desk& desk, const std::string& id) {
  const BreakView view = shown(desk, id);
  std::string text;
  for (const FillView& fill : view.fill.value()) {
    text += (text.empty() ? "" : " ") + fill.filler + '@' + std::to_string((fill.start - view.start) / secs(1));
  }
  return text;
}

}  // namespace

TEST_CASE("fillers take unsold time in turn, beyond the horizon too") {
  Desk desk = open_desk();
  desk.send({slot("B1", 600, 60), slot("B2", 1800, 30), slot("L", day, 30), ad("A", 30, 700)});
  CHECK_FALSE(shown(desk, "B1").fill);
  desk.send({filler("P1", 30), filler("P2", 30)});
  CHECK(fill_of(desk, "B1") == "P1@30");
  CHECK(fill_of(desk, "B2") == "P2@0");
  CHECK(fill_of(desk, "L") == "P1@0");
  desk.send({{CancelFiller{"P1"}}, {CancelFiller{"P2"}}});
  CHECK_FALSE(shown(desk, "B1").fill);
}

TEST_CASE("fill locks with its break, and a hole that opens later is filled") {
  Desk desk = open_desk();
  desk.send({slot("B1", 600, 90), ad("A", 30, 700), ad("B", 30, 800), filler("P1", 20)});
  desk.tick(580);
  desk.send({filler("P2", 30)});
  CHECK(fill_of(desk, "B1") == "P1@60");
  desk.send({cancel("A")});
  CHECK(fill_of(desk, "B1") == "P2@0 P1@60");
  desk.send({slot("B1", 605, 70)});
  CHECK(fill_of(desk, "B1") == "P2@0");
}

TEST_CASE("a hole in a break that is on air is filled only from now on") {
  Desk desk = open_desk();
  desk.send({slot("B1", 600, 60), ad("A", 60, 700), filler("SLATE", 60, true)});
  desk.tick(620);
  desk.send({missed("A", "B1")});
  CHECK(fill_of(desk, "B1") == "SLATE@20");
}

}  // namespace spotplan::rig

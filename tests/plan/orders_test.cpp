#include "plan/bookings.hpp"

namespace spotplan::rig {
namespace {

// One 30 s break at 20:10, 20:40 and 21:10 on each day.
std::vector<Update> three_a_day(int days) {
  std::vector<Update> updates;
  for (int k = 0; k < 3 * days; ++k) {
    const int date = k / 3;
    updates.push_back(slot("B" + std::to_string(k), date * day + 600 + 1800 * (k % 3), 30));
  }
  return updates;
}

OrderCounts counts(const Desk& desk) { return desk.plan.order_counts().at(0); }

}  // namespace

TEST_CASE("an order is paced over its days, and its counts outlive its spots") {
  Desk desk = open_desk({.retention = secs(hour)});
  desk.send(three_a_day(3));
  desk.send({order("O", 3, 3)});
  CHECK(counts(desk) == OrderCounts{"O", 3, 0, 3});
  run_until(desk, 3 * hour);
  CHECK(counts(desk) == OrderCounts{"O", 3, 1, 2});
  run_until(desk, week);
  CHECK(desk.where("O#1").state == "unknown");
  CHECK(counts(desk) == OrderCounts{"O", 3, 3});
  // A longer flight adds no spot.
  desk.send({slot("NEXT", week + 600, 90), order("O", 3, 9)});
  CHECK(desk.picture() == "NEXT[]");
  desk.send({order("O", 4, 9)});
  CHECK(desk.picture() == "NEXT[O#4]");
}

TEST_CASE("an order's terms are stored once") {
  Desk desk = open_desk();
  desk.send(
      {slot("L", day, 300), order("O", 10, 3, {.terms = {.meta = R"({"title":"only here"})", .advertiser = "cola"}})});
  const auto holds = [&](const std::string& text) {
    return std::ranges::count_if(desk.store.records,
                                 [&](auto& one) { return one.second.find(text) != std::string::npos; });
  };
  CHECK(holds("only here") == 1);
  CHECK(holds("\"cola\"") == 1);
  CHECK(shown(desk, "L").spots.at(0).meta == R"({"title":"only here"})");
  CHECK(shown(desk, "L").provisional);
}

TEST_CASE("no change in mid-flight airs too many") {
  Desk desk = open_desk();
  desk.send(three_a_day(2));
  desk.send({order("O", 6, 2)});
  run_until(desk, 2390);  // One has aired, and one is locked.
  const auto [change, total] = GENERATE(table<std::vector<Update>, std::int64_t>({
      {{order("O", 1, 2)}, 2},
      {{order("O", 3, 2)}, 3},
      {{order("O", 2, 2, {.per = Period::day})}, 4},
      {{order("O", 3, 2, {.per = Period::week})}, 3},
      {{order("O", 6, 2, {.terms = {.max_per_day = 2}})}, 4},
      {{{CancelOrder{"O"}}}, 2},
      {{{CancelOrder{"O"}}, order("O", 4, 2)}, 4},
  }));
  for (const Update& update : change) REQUIRE(desk.send({update}).empty());
  run_until(desk, 3 * day);
  CHECK(counts(desk).aired == total);
  CHECK(counts(desk).ordered == counts(desk).aired + counts(desk).expired);
}

TEST_CASE("a missed airing is made good, unless its order no longer wants it") {
  Desk desk = open_desk();
  desk.send(three_a_day(1));
  desk.send({order("O", 1)});
  run_until(desk, 700);
  const bool is_cancelled = GENERATE(false, true);
  if (is_cancelled) desk.send({{CancelOrder{"O"}}});
  desk.send({missed("O#1", "B0")});
  run_until(desk, day);
  const std::int64_t spots = is_cancelled ? 0 : 1;
  CHECK(counts(desk) == OrderCounts{.order = "O", .ordered = spots, .aired = spots, .missed = 1});
}

TEST_CASE("copies rotate by share, and a locked spot keeps its copy") {
  Desk desk = open_desk();
  desk.send(three_a_day(2));
  Order terms{.terms = {.meta = R"({"a":1})"}, .copies = {{.id = "X", .share = 2}, {.id = "Y", .meta = R"({"a":2})"}}};
  desk.send({order("O", 6, 2, terms)});
  const auto copies = [&] {
    std::string letters;
    for (int k = 0; k < 6; ++k) letters += shown(desk, "B" + std::to_string(k)).spots.at(0).copy;
    return letters;
  };
  CHECK(copies() == "XYXXYX");
  run_until(desk, 2390);
  terms.copies = {{.id = "Z"}};
  desk.send({order("O", 6, 2, terms)});
  CHECK(copies() == "XYZZZZ");
  CHECK(shown(desk, "B1").spots.at(0).meta == R"({"a":2})");
}

TEST_CASE("airings expire with their period") {
  Desk desk = open_desk();
  desk.send({slot("B", 600, 30), order("O", 2, 2, {.per = Period::day})});
  run_until(desk, 5 * hour);
  CHECK(counts(desk) == OrderCounts{"O", 4, 1, 0, 2, 1});
}

TEST_CASE("an order past a limit, or in the way of a commercial, is refused whole") {
  Desk desk = open_desk({}, {.commercials = 5});
  desk.send({ad("P#2", 30, 900), order("O", 2)});
  const auto stored = desk.store.records;
  CHECK(desk.send({order("O", 5)}) == "limit");
  CHECK(desk.send({order("Q", 100'000, 1000, {.per = Period::day})}) == "limit");
  CHECK(desk.send({order("P", 2)}) == "invalid");
  CHECK(desk.send({ad("O#1", 30, 900)}) == "invalid");
  CHECK(desk.store.records == stored);
}

}  // namespace spotplan::rig

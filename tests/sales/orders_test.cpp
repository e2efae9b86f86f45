#include "spotplan/orders.hpp"

#include "json/parse_json.hpp"
#include "json/schedule_json.hpp"
#include "messages/add_fill.hpp"
#include "messages/spot_view.hpp"
#include "sales/week.hpp"
#include "spotplan/solve.hpp"

namespace spotplan {
namespace {

Order order_of(int spots, Period per, int first_day, int last_day) {
  return {.terms = {.id = "L", .duration = 30s}, .flight = {day(first_day), day(last_day)}, .spots = spots, .per = per};
}

std::string rotation(CopyRotation& copies, Date date, int spots) {
  std::string chosen;
  for (int k = 0; k < spots; ++k) chosen += copies.next(date)->id;
  return chosen;
}

TEST_CASE("Three spots over five weekdays open on days 0, 1 and 3, and are due on days 1, 3 and 4") {
  Order order = order_of(3, Period::flight, 1, 7);
  order.terms.days = {0x1f};
  order.terms.daypart = {6h, 10h};
  const std::vector<Commercial> airings = airings_of(order, {});
  REQUIRE(airings.size() == 3);
  const std::array opens{1, 2, 4};
  const std::array due{2, 4, 5};
  for (std::size_t k = 0; k < 3; ++k) {
    CHECK(airings[k].id == "L#" + std::to_string(k + 1));
    CHECK(airings[k].order == "L");
    CHECK(airings[k].dates == std::vector<DateRange>{{day(opens[k]), day(5)}});
    CHECK(airings[k].due == at(due[k], 10h));
    CHECK_FALSE(airings[k].expires);
  }
  CHECK(expiry_of(order, periods_of(order)[0], {}) == at(5, 10h));
}

TEST_CASE("A part of a week has all its spots and the name of its Monday, and a week without a day has none") {
  Order order = order_of(2, Period::week, 5, 16);  // Friday to the second Tuesday after.
  order.terms.days = {1U << 4U};
  const std::vector<Commercial> airings = airings_of(order, {});
  REQUIRE(airings.size() == 4);
  CHECK(count_airings(order) == 4);
  CHECK(airings[1].id == "L#2027-03-01#2");
  CHECK(airings[2].id == "L#2027-03-08#1");
}

TEST_CASE("A daypart past midnight ends by the wall clock of the next day, also when the clocks change") {
  Order order = order_of(1, Period::day, 27, 27);
  order.terms.daypart = {22h, 4h};
  const ClockHours london{{{earliest_time, 0h}, {at(28, 1h), 1h}}};
  CHECK(airings_of(order, london).at(0).due == at(28, 3h));
  CHECK(airing_date(order.terms.daypart, london, at(28, 2h)) == day(27));
}

TEST_CASE("Days without a valid copy are not the order's") {
  Order order = order_of(2, Period::flight, 1, 7);
  order.copies = {{.id = "a", .to = day(2)}, {.id = "b", .from = day(6)}};
  const std::vector<Commercial> airings = airings_of(order, {});
  CHECK(airings.at(0).dates == std::vector<DateRange>{{day(1), day(2)}, {day(6), day(7)}});
  CHECK(airings.at(0).due == at(3, 0h));
  CHECK(airings.at(1).dates == std::vector<DateRange>{{day(6), day(7)}});
}

TEST_CASE("An order past a limit is named without being expanded") {
  CHECK(exceeded_limit(order_of(100'000, Period::flight, 1, max_flight_days)).empty());
  CHECK_THAT(exceeded_limit(order_of(1, Period::flight, 1, max_flight_days + 1)), Catch::Contains("1831 days"));
  CHECK_THAT(exceeded_limit(order_of(2'000'000'000, Period::day, 1, 1000)), Catch::Contains("2000000000000 airings"));
}

TEST_CASE("Only the ids that an order could give are read as its airings") {
  CHECK(airing_name("L#1", "L#1#12") == AiringName{"", 12});
  CHECK(airing_name("L", "L#2027-03-01#2") == AiringName{"2027-03-01", 2});
  for (const char* id : {"L", "L#", "L#0", "L#01", "L#1#2", "M#1", "LL#1", "L##1", "L#1x", "#1"}) {
    CHECK_FALSE(airing_name("L", id));
  }
}

TEST_CASE("Copies rotate by share, make up for fixed spots, and a late starter has nothing to catch up") {
  Order order = order_of(1, Period::flight, 1, 7);
  order.copies = {{"a", 2}, {"b", 1}, {"c", 3, day(5)}};
  CopyRotation copies{order};
  CHECK(rotation(copies, day(1), 6) == "abaaba");
  copies.count(day(2), "b", 2);
  CHECK(rotation(copies, day(2), 4) == "aaaa");
  CHECK(rotation(copies, day(5), 6) == "cabcac");
}

TEST_CASE("A copy's meta lies over the order's, member by member") {
  CHECK(merged_meta(R"({"a":{"t":1,"u":[1,2]},"t":"x,\"}","n":1.50})", R"({"t":2})") ==
        R"({"a":{"t":1,"u":[1,2]},"n":1.50,"t":2})");
  CHECK(merged_meta("{}", R"({"t":2})") == R"({"t":2})");
  CHECK(merged_meta(R"({"t":2})", "") == R"({"t":2})");
}

TEST_CASE("A schedule has its copies in order of time across channels, and its JSON reads back the same") {
  Instance instance{.breaks = {break_at("late", at(1, 9h), 40s), break_at("early", at(1, 8h), 40s, "TWO")},
                    .fillers = {{.id = "loop", .duration = 7s, .elastic = true, .meta = R"({"house":7})"}},
                    .orders = {order_of(2, Period::flight, 1, 1)}};
  instance.breaks[0].floats_by = 5min;
  instance.orders[0].terms.advertiser = "Hazel";
  instance.orders[0].copies = {{"a"}, {"b"}};
  add_airings(instance);
  ScheduleView view = view_of(instance, solve(instance), {});
  add_fill(view, instance);
  CHECK(view.channels.at(0).breaks.at(0).spots.at(0).copy == "b");
  CHECK(view.channels.at(1).breaks.at(0).spots.at(0).copy == "a");
  CHECK_THAT(to_json(view), Catch::Contains(R"("unfilled":0)") && Catch::Contains(R"("float":300)"));

  view.channels[0].breaks[0].provisional = true;
  view.channels[1].breaks[0].spots[0].aired = true;
  view.summary.running = {.plan = "p", .at_risk = {2, 5, {{"C", Reason::no_room, "full"}}}};
  CHECK(schedule_from(parse_json(to_json(view), max_schedule_nesting)) == view);
}

}  // namespace
}  // namespace spotplan

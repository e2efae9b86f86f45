#include "reports/broadcast_day.hpp"
#include "reports/reports.hpp"
#include "sales/week.hpp"

namespace spotplan {
namespace {

BreakView sold_break(Time start, Length length, Length sold) {
  return {.start = start, .end = start + length, .spots = {{"C", start, start + sold}}};
}

// 18:10  120 s, 30 sold      18:40  120 s, 30 sold      19:10  120 s, 60 sold      00:30  60 s, 10 sold
ScheduleView evening() {
  return {.channels = {{"ONE",
                        {sold_break(at(1, 18h + 10min), 120s, 30s), sold_break(at(1, 18h + 40min), 120s, 30s),
                         sold_break(at(1, 19h + 10min), 120s, 60s), sold_break(at(2, 30min), 60s, 10s)}}}};
}

const Reading named{.dayparts = {{"early", {18h, 19h}}, {"evening", {18h, 23h}}, {"night", {23h, 2h}}}};

TEST_CASE("A break counts in each daypart that it starts in, for the day on which that starts") {
  CHECK(avails_of(evening(), {}, named) == std::vector<Avail>{{"ONE", day(1), "early", 240s, 60s, 180s},
                                                              {"ONE", day(1), "evening", 360s, 120s, 240s},
                                                              {"ONE", day(1), "night", 60s, 10s, 50s}});
}

TEST_CASE("Free time is what all caps allow at once, counting spots outside the daypart") {
  Rules rules{.hourly_cap = 100s};  // It leaves 40 s in each of the two hours.
  CHECK(avails_of(evening(), rules, named).at(1).free == 80s);
  rules.caps = {{.limit = 150s, .daypart = {18h, 24h}}};  // 120 s of it are sold.
  CHECK(avails_of(evening(), rules, named).at(0).free == 30s);
  CHECK(avails_of(evening(), rules, named).at(1).free == 30s);
  rules.caps[0].channels = {"TWO"};
  CHECK(avails_of(evening(), rules, named).at(1).free == 80s);
}

TEST_CASE("Without named dayparts the broadcast day is one, and a locked break has nothing free") {
  ScheduleView schedule = evening();
  schedule.channels[0].breaks[0].locked = true;
  CHECK(avails_of(schedule, {}, {.day_start = 6h}) == std::vector<Avail>{{"ONE", day(1), "all", 420s, 130s, 200s}});
}

TEST_CASE("The broadcast day in which the clocks go forward has 23 hours") {
  const TimeSpan span = broadcast_day(day(27), TimeZone{"Europe/London"}, 6h);
  CHECK((span.from == at(27, 6h) && span.until == at(28, 5h)));
}

}  // namespace
}  // namespace spotplan

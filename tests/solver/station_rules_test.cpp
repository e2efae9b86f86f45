// Each rule that stations book by, at its very edge: the checker's sentence, the reason, and what a solve does.
#include "solver/properties.hpp"
#include "solver/station.hpp"
#include "spotplan/check.hpp"

namespace spotplan::enumeration {
namespace {

using namespace std::chrono_literals;

// Monday 20:00      20:01        20:11      20:12
//        [ EARLY: HELD ]  10 min  [ LATE: NEW  ]
// Both commercials last 30 s and are pinned to their breaks. HELD is the heavier.
struct TwoBreaks : Station {
  Break& early = add_break("EARLY", 0, 60);
  Break& late = add_break("LATE", 660, 720);
  Commercial& held = add_commercial("HELD", 30, 900);
  Commercial& newcomer = add_commercial("NEW", 30, 900);
  Rules& rules = instance.rules;
  Lineup both{{0}, {1}};

  TwoBreaks() {
    held.breaks = {"EARLY"};
    held.weight = 2;
    newcomer.breaks = {"LATE"};
  }

  void share_a_break() {
    newcomer.breaks = {"EARLY"};
    both = {{0, 1}, {}};
  }

  // In a break of its own that ends nine minutes before LATE starts.
  void add_fixed_spot(const Commercial& commercial, bool aired) {
    instance.fixed_spots.push_back({std::make_shared<const Commercial>(commercial),
                                    std::make_shared<const Break>(Break{"GONE", "NEWS", at(90), at(120)}), at(90),
                                    at(120), aired});
  }

  void expect_both_air() const {
    CHECK(is_valid(instance, both));
    CHECK(check(instance, schedule_of(instance, both)).empty());
    CHECK(solved(instance).unplaced_weight == 0);
  }

  // The checker names `fault` when both air, and the reason of NEW names `detail`.
  void expect_left_out(Reason reason, const std::string& fault, const std::string& detail) const {
    CHECK_FALSE(is_valid(instance, both));
    const std::vector<std::string> faults = check(instance, schedule_of(instance, both));
    REQUIRE(faults.size() == 1);
    CHECK_THAT(faults[0], Catch::Contains(fault));
    const Schedule schedule = solved(instance);
    REQUIRE(schedule.unplaced.size() == 1);
    CHECK(schedule.unplaced[0].commercial == 1);
    CHECK(schedule.unplaced[0].reason == reason);
    CHECK_THAT(schedule.unplaced[0].detail, Catch::Contains(detail));
  }
};

constexpr Date monday{2027y / 3 / 1};

}  // namespace

TEST_CASE_METHOD(TwoBreaks, "a gap runs from the end of one break to the start of the other", "[rules]") {
  const auto [name, kind, field] = GENERATE(std::tuple{"advertiser", &Gaps::advertiser, &Commercial::advertiser},
                                            std::tuple{"category", &Gaps::category, &Commercial::category},
                                            std::tuple{"order", &Gaps::order, &Commercial::order});
  held.*field = newcomer.*field = "ACME";
  rules.gaps.*kind = 10min;
  expect_both_air();
  rules.gaps.*kind = 10min + 1ms;
  expect_left_out(Reason::no_room, name, name);
  rules.gaps.*kind = 13min;
  expect_left_out(Reason::no_room, "HELD", "3 min");
  late.channel = "SPORT";
  expect_both_air();
}

TEST_CASE_METHOD(TwoBreaks, "a pair keeps the larger of its two gaps, and zero is none", "[rules]") {
  held.advertiser = newcomer.advertiser = "ACME";
  rules.gaps.advertiser = 15min;
  newcomer.gaps.advertiser = 0min;
  expect_left_out(Reason::no_room, "ACME", "HELD");
  held.gaps.advertiser = 0min;
  share_a_break();
  expect_both_air();
  newcomer.gaps.advertiser = 1ms;
  expect_left_out(Reason::no_room, "shares the break with", "HELD");
}

TEST_CASE_METHOD(TwoBreaks, "a gap holds wherever floating breaks start", "[rules]") {
  held.advertiser = newcomer.advertiser = "ACME";
  rules.gaps.advertiser = 7min;
  early.floats_by = 1min;
  late.floats_by = 2min;
  expect_both_air();
  late.floats_by += 1ms;
  expect_left_out(Reason::no_room, "ACME", "HELD");
}

TEST_CASE_METHOD(TwoBreaks, "commercials compete if they share any category", "[rules]") {
  share_a_break();
  held.category = "cars";
  newcomer.categories = {"banks", "loans"};
  expect_both_air();
  held.categories = {"loans"};
  expect_left_out(Reason::no_room, "competitor HELD", "competitor HELD (loans)");
}

TEST_CASE_METHOD(TwoBreaks, "a break starts in a daypart from its start and before its end", "[rules]") {
  newcomer.daypart = {20h + 11min, 20h + 11min + 1s};
  expect_both_air();
  newcomer.daypart = {6h, 20h + 11min};
  expect_left_out(Reason::no_break, "daypart", "06:00-20:11");
}

TEST_CASE_METHOD(TwoBreaks, "a daypart that runs past midnight belongs to the day on which it starts", "[rules]") {
  instance.clock.offsets = {{earliest_time, 5h}};  // LATE is on Tuesday at 01:11.
  newcomer.daypart = {22h, 2h};
  newcomer.days.bits = 0b01;
  newcomer.dates = {{monday, monday}};
  expect_both_air();
  newcomer.dates = {{monday + std::chrono::days{1}, monday + std::chrono::days{6}}};
  expect_left_out(Reason::no_break, "not one of its dates", "not one of its dates");
  newcomer.dates.clear();
  newcomer.days.bits = 0b10;
  expect_left_out(Reason::no_break, "not one of its days", "not one of its days");
}

TEST_CASE_METHOD(TwoBreaks, "a daypart follows a change of the clocks", "[rules]") {
  newcomer.daypart = {21h, 22h};
  expect_left_out(Reason::no_break, "daypart", "daypart");
  instance.clock.offsets = {{earliest_time, 0h}, {at(300), 1h}};
  expect_both_air();
}

TEST_CASE_METHOD(TwoBreaks, "a break needs one tag of `only`, and none of `avoid`", "[rules]") {
  late.tags = {"film", "children"};
  newcomer.only = {"sport", "film"};
  newcomer.avoid = {"news"};
  expect_both_air();
  newcomer.avoid.emplace_back("children");
  expect_left_out(Reason::no_break, "children", "children");
  late.tags.clear();
  expect_left_out(Reason::no_break, "sport", "sport");
}

TEST_CASE_METHOD(TwoBreaks, "a cap counts the part of a spot that airs in its daypart", "[rules]") {
  rules.caps = {{.limit = 40s, .daypart = {20h + 20s, 21h}}};  // The last 10 s of HELD, and all of NEW.
  expect_both_air();
  rules.caps[0].limit = 35s;
  expect_left_out(Reason::no_room, "40 s", "5 s over");
  rules.caps[0].days.bits = 0b10;
  expect_both_air();
  rules.caps = {{.limit = 35s, .channels = {"SPORT"}}};
  expect_both_air();
}

TEST_CASE_METHOD(TwoBreaks, "an hour that the clocks repeat has a cap of its own", "[rules]") {
  early.start -= 1min;
  early.end -= 1min;
  rules.caps = {{.limit = 30s, .per_hour = true}};
  instance.clock.offsets = {{earliest_time, 0h}, {at(0), -1h}};  // 19:59, and then 19:11.
  expect_both_air();
  rules.caps[0].per_hour = false;
  expect_left_out(Reason::no_room, "60 s", "30 s over");
}

TEST_CASE_METHOD(TwoBreaks, "a cap counts a floating break where most of it would air", "[rules]") {
  rules.caps = {{.limit = 10s, .daypart = {20h + 12min, 21h}}};
  late.floats_by = 40s;  // NEW could then end at 20:12:10.
  expect_both_air();
  late.floats_by = 41s;
  expect_left_out(Reason::no_break, "11 s", "1 s over");
}

TEST_CASE_METHOD(TwoBreaks, "max_per_day counts an order's airings on all channels", "[rules]") {
  late.channel = "SPORT";
  held.order = newcomer.order = "SPRING";
  held.max_per_day = newcomer.max_per_day = 2;
  expect_both_air();
  add_fixed_spot(Commercial{.id = "AIRED", .duration = 30s, .order = "SPRING", .max_per_day = 2}, true);
  expect_left_out(Reason::no_room, "max_per_day", "SPRING");
  instance.clock.offsets = {{earliest_time, 3h + 55min}};  // LATE is after midnight.
  expect_both_air();
}

TEST_CASE_METHOD(TwoBreaks, "a fixed spot keeps others away and uses caps, but not its own id", "[rules]") {
  newcomer.advertiser = "ACME";
  rules.gaps.advertiser = 10min;
  add_fixed_spot(newcomer, false);
  expect_both_air();
  rules.caps = {{.limit = 89s}};
  expect_left_out(Reason::no_room, "90 s", "1 s over");
  rules.caps.clear();
  instance.fixed_spots.clear();
  add_fixed_spot(Commercial{.id = "AIRED", .duration = 30s, .advertiser = "ACME"}, true);
  expect_left_out(Reason::no_room, "AIRED", "AIRED");
}

TEST_CASE_METHOD(TwoBreaks, "a partner that is locked keeps a commercial out, and one that aired frees it", "[rules]") {
  newcomer.same_break = "pair";
  add_fixed_spot(Commercial{.id = "PARTNER", .duration = 30s, .same_break = "pair"}, true);
  expect_both_air();
  instance.fixed_spots[0].aired = false;
  expect_left_out(Reason::no_room, "PARTNER", "PARTNER");
}

TEST_CASE_METHOD(TwoBreaks, "linked commercials air in one break or not at all, and are not kept apart", "[rules]") {
  held.same_break = newcomer.same_break = "pair";
  held.category = newcomer.category = "cars";
  rules.gaps.category = 1min;
  CHECK_THAT(check(instance, schedule_of(instance, both)).at(0), Catch::Contains("its partner"));
  const Schedule apart = solved(instance);
  REQUIRE(apart.unplaced.size() == 2);
  CHECK(apart.unplaced[1].reason == Reason::no_break);
  CHECK_THAT(apart.unplaced[1].detail, Catch::Contains("HELD"));
  share_a_break();
  expect_both_air();
}

}  // namespace spotplan::enumeration

#include <catch2/catch.hpp>
#include <set>

#include "settings/describe.hpp"
#include "settings/digest.hpp"
#include "settings/load.hpp"

namespace spotplan {
namespace {

TEST_CASE("the example configuration holds the defaults") {
  CHECK(load_settings("config/spotplan.yaml") == Settings{});
}

TEST_CASE("a plan's overrides lie over the common settings, wherever they stand in the file") {
  const Settings settings = parse_settings(R"(
plans:
  north:
    planning: {lock: 10s, rules: {hourly_cap: null, channel_caps: {KIDS: 6m}}}
    solver: {lateness_goal: null}
planning:
  horizon: 2h
  rules: {hourly_cap: 12m, channel_caps: {KIDS: 8m, SHOP: none}}
solver: {lateness_goal: 0}
)",
                                           "test.yaml");
  const PlanSettings& north = settings.for_plan("north");
  const PlanSettings& other = settings.for_plan("south");
  CHECK(north.planning.horizon == std::chrono::hours{2});
  CHECK(north.planning.lock == std::chrono::seconds{10});
  CHECK(other.planning.lock == std::chrono::seconds{30});
  CHECK_FALSE(north.planning.rules.cap_of("NEWS"));
  CHECK(north.planning.rules.cap_of("KIDS") == std::chrono::minutes{6});
  CHECK(other.planning.rules.cap_of("NEWS") == std::chrono::minutes{12});
  CHECK_FALSE(other.planning.rules.cap_of("SHOP"));
  CHECK_FALSE(north.solver.lateness_goal);
  CHECK(other.solver.lateness_goal == Length{});
  CHECK(parse_settings(describe(settings), "described.yaml") == settings);
}

TEST_CASE("an inherited cap follows a plan's own daypart, and a plan's caps replace the common ones") {
  using std::chrono::hours;
  const Settings settings = parse_settings(R"(
planning: {dayparts: {prime: 7p-11p}, rules: {gaps: {order: 5m}, caps: [{limit: 9m, daypart: Prime}]}}
plans:
  early: {planning: {dayparts: {prime: 6p-10p}, rules: {gaps: {order: null}}}}
  free: {planning: {rules: {caps: [], gaps: {category: 1m}}}}
)",
                                           "test.yaml");
  const auto rules_of = [&](std::string_view plan) { return settings.for_plan(plan).planning.rules; };
  CHECK(rules_of("other").caps.at(0).daypart == Daypart{hours{19}, hours{23}});
  CHECK(rules_of("early").caps.at(0).daypart == Daypart{hours{18}, hours{22}});
  CHECK(rules_of("early").gaps == Gaps{});
  CHECK(rules_of("free").caps.empty());
  CHECK(rules_of("free").gaps == Gaps{.category = std::chrono::minutes{1}, .order = std::chrono::minutes{5}});
}

TEST_CASE("the digest changes with what decides the schedule, and with nothing else") {
  const auto digest = [](const std::string& yaml) { return settings_digest(parse_settings(yaml, "").every_plan); };
  // Release 1's values: FNV-1a of "UTC+0;;" and of "UTC-10;720000;A=;".
  CHECK(digest("") == 908644740);
  CHECK(
      digest("{planning: {keep_booked: false, rules: {separation: adjacent, hourly_cap: 12m, channel_caps: {A: none}}},"
             " solver: {lateness_goal: 0}}") == 2278414475);
  CHECK(digest("{planning: {strict: true, day_start: 6a, dayparts: {a: 6a-7a}}, solver: {threads: 2}}") == digest(""));
  std::set<std::int64_t> digests{digest(""), digest("solver: {spread: true}")};
  for (const std::string rule :
       {"gaps: {order: 1m}", "gaps: {order: 2m}", "gaps: {category: 1m}", "caps: [{limit: 1m}]",
        "caps: [{limit: 1m, per: hour}]", "caps: [{limit: 1m, days: sat}]"}) {
    CHECK(digests.insert(digest("planning: {rules: {" + rule + "}}")).second);
  }
  CHECK(digests.size() == 8);
}

TEST_CASE("aliases that expand without end are refused") {
  std::string yaml = "a0: &a0 [" + std::string(100'000, 'x') + "]\n";
  for (int k = 1; k < 40; ++k) {
    const std::string before = "*a" + std::to_string(k - 1);
    yaml += "a" + std::to_string(k) + ": &a" + std::to_string(k) + " [" + before + ", " + before + "]\n";
  }
  CHECK_THROWS_WITH(parse_settings(yaml, "test.yaml"), Catch::Contains("aliases expand to too much"));
}

}  // namespace
}  // namespace spotplan

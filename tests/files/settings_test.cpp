#include <catch2/catch.hpp>

#include "settings/describe.hpp"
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

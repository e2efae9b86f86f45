#include <catch2/catch.hpp>

#include "mock_station.hpp"
#include "service/runtime/solve_pool.hpp"

namespace spotplan {
namespace {

TEST_CASE("the service plans in parallel, rejects, follows the clock and stops") {
  MockStation station;
  const std::vector<std::string> plans{"north", "south", "east", "west", "default"};
  station.send("north", "{");
  for (const std::string& plan : plans) {
    station.send(plan, {Break{.id = "B", .channel = "NEWS", .start = evening + 10min, .end = evening + 15min}});
  }
  for (std::size_t round = 1; round <= 5; ++round) {
    for (const std::string& plan : plans) {
      station.send(plan, {Commercial{.id = "C" + std::to_string(round), .duration = 30s, .due = evening + 1h}});
    }
    REQUIRE(station.shows("north", [&](const BreakView& slot) { return slot.spots.size() == round; }));
  }
  for (const std::string& plan : plans) {
    REQUIRE(station.shows(plan, [](const BreakView& slot) { return slot.spots.size() == 5 && !slot.locked; }));
  }
  const std::optional<KafkaRecord> rejected = station.rejected();
  REQUIRE(rejected);
  CHECK(rejected->value == "{");
  CHECK(rejected->headers.at(0).second == "malformed");

  station.set_clock(evening + 9min + 45s);
  for (const std::string& plan : plans) REQUIRE(station.shows(plan, [](const BreakView& slot) { return slot.locked; }));
  // The clock is only sampled, so a step that is taken back at once may go unseen.
  CHECK(station.logs("alarm=clock_step"));

  station.set_clock(evening);
  station.send("west", {CancelCommercial{"C1"}});
  CHECK(station.shows("west", [](const BreakView& slot) { return slot.locked && slot.spots.size() == 4; }));
  CHECK(station.stop());
}

TEST_CASE("a service that is stopped before it runs returns at once") {
  const MockBroker broker{{}};
  Service service{{.kafka = {.brokers = broker.address()}}, {.log_output = [](std::string_view) {}}};
  service.stop();
  CHECK(service.run());
}

TEST_CASE("the pool says when a task waits for a thread") {
  SolvePool pool;
  std::promise<void> release;
  const std::shared_future<void> released = release.get_future();
  std::atomic<int> begun = 0;
  int given = 0;
  for (; !pool.crowded(); ++given) {
    pool.run([&begun, released] {
      ++begun;
      released.wait();
    });
  }
  CHECK(eventually([&] { return begun == given - 1; }));
  release.set_value();
  REQUIRE(eventually([&] { return begun == given && !pool.crowded(); }));
}

}  // namespace
}  // namespace spotplan

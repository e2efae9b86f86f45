#include <catch2/catch.hpp>

#include "mock_station.hpp"
#include "service/planning/solve_failures.hpp"

namespace spotplan {
namespace {

Update thirty_seconds(const std::string& id) { return {Commercial{.id = id, .duration = 30s, .due = evening + 1h}}; }

auto with_spots(std::size_t count) {
  return [count](const BreakView& slot) { return slot.spots.size() == count; };
}

// The real solver, but for an instance with the commercial "bad".
SolverHooks solver_that(const std::function<void()>& misbehaves) {
  const auto solve = [misbehaves](const SolveJob& job, const SolveTiming& timing) {
    if (std::ranges::count(job.instance.commercials, "bad", &Commercial::id) > 0) misbehaves();
    return job.run(timing);
  };
  return {solve, 500ms};
}

void begin_plans(MockStation& station, const std::vector<std::string>& plans) {
  for (const std::string& plan : plans) {
    station.send(plan, {Break{.id = "B", .channel = "NEWS", .start = evening + 10min, .end = evening + 15min}});
    station.send(plan, thirty_seconds("C1"));
  }
  for (const std::string& plan : plans) REQUIRE(station.shows(plan, with_spots(1)));
}

TEST_CASE("plans whose solves hang are set aside until they are cured, and the others run") {
  std::promise<void> end_of_test;
  MockStation station{solver_that([ended = end_of_test.get_future().share()] { ended.wait(); })};
  std::vector<std::string> plans{"well"};
  for (int more_than_threads = 0; more_than_threads < 20; ++more_than_threads) {
    plans.push_back("ill-" + std::to_string(more_than_threads));
  }
  begin_plans(station, plans);
  for (const std::string& plan : std::span{plans}.subspan(1)) station.send(plan, thirty_seconds("bad"));
  REQUIRE(station.logs("alarm=plan_set_aside plan=ill-19"));

  station.send("well", thirty_seconds("C2"));
  CHECK(station.shows("well", with_spots(2)));
  CHECK(station.shows("ill-19", with_spots(1)));

  station.send("ill-19", thirty_seconds("C2"));
  station.send("ill-19", thirty_seconds("C3"));
  station.send("ill-19", {CancelCommercial{"bad"}});
  CHECK(station.shows("ill-19", with_spots(3)));
  CHECK(station.logs("planning again plan=ill-19"));
  CHECK_FALSE(station.has_logged("alarm=stalled"));
  CHECK(station.stop());
}

TEST_CASE("a solve that was only slow still gives its schedule") {
  std::promise<void> go_on;
  MockStation station{solver_that([told = go_on.get_future().share()] { told.wait(); })};
  begin_plans(station, {"slow"});
  station.send("slow", thirty_seconds("bad"));
  REQUIRE(station.logs("alarm=plan_set_aside plan=slow"));
  go_on.set_value();
  CHECK(station.shows("slow", with_spots(2)));
}

TEST_CASE("a plan whose solves keep throwing is set aside until it is cured") {
  const auto throws = std::make_shared<std::atomic<int>>(0);
  MockStation station{solver_that([throws] {
    if (++*throws % 2 == 1) throw std::bad_alloc{};
    throw 7;  // NOLINT(hicpp-exception-baseclass): whatever the solver does.
  })};
  begin_plans(station, {"ill"});
  int sent = 0;
  for (const char* id : {"bad", "C2", "C3"}) {
    station.send("ill", thirty_seconds(id));
    REQUIRE(station.logs("alarm=solve_failed plan=ill"));
    ++sent;
    REQUIRE(eventually([&] { return *throws >= sent; }));
  }
  REQUIRE(station.logs("alarm=plan_set_aside plan=ill"));
  CHECK(station.shows("ill", with_spots(1)));
  station.send("ill", {CancelCommercial{"bad"}});
  CHECK(station.shows("ill", with_spots(3)));
}

TEST_CASE("a stream of events cannot pile up hung solves, and a cancellation is still tried at once") {
  ServiceContext context{.log = {{}, false, [](std::string_view) {}}};
  SolveFailures failures{context, "ill"};
  const auto solve = std::make_shared<int>();
  int attempts = 0;
  for (; !failures.must_wait() && attempts < 100; ++attempts) {
    failures.note_attempt();
    failures.note_hang(solve);
    failures.note_event({{thirty_seconds("C")}});
  }
  CHECK(attempts == 3);
  failures.note_event({{{CancelCommercial{"C"}}}});
  CHECK_FALSE(failures.must_wait());
}

}  // namespace
}  // namespace spotplan

#include <catch2/catch.hpp>

#include "mock_station.hpp"

namespace spotplan {
namespace {

// The horizon alone would take "long", which weighs most. Only with its room tomorrow do all three air.
void book_more_than_the_horizon_holds(MockStation& station) {
  const auto at_once = [](const std::string& id, Length duration) {
    return Update{Commercial{.id = id, .duration = duration, .due = evening + 1h, .expires = evening + 1h}};
  };
  station.send("ahead", encode_event({{{Break{"NOW", "NEWS", evening + 10min, evening + 10min + 30s}},
                                       {Break{"LATER", "NEWS", evening + 24h, evening + 24h + 30s}},
                                       {Commercial{.id = "long", .duration = 30s, .due = evening + 1h, .weight = 3}},
                                       at_once("first", 20s),
                                       at_once("second", 10s)}}));
}

TEST_CASE("the daemon reserves room beyond the horizon, and then publishes what that makes possible") {
  MockStation station;
  book_more_than_the_horizon_holds(station);
  CHECK(station.shows("ahead", [](const BreakView& slot) { return slot.spots.size() == 2; }));
}

TEST_CASE("the horizon is answered while the look-ahead has not returned") {
  std::promise<void> go_on;
  const auto solve = [told = go_on.get_future().share()](const SolveJob& job, const SolveTiming& timing) {
    if (std::ranges::count(job.instance.breaks, "LATER", &Break::id) > 0) told.wait();
    return job.run(timing);
  };
  MockStation station{{solve, 5min}};
  book_more_than_the_horizon_holds(station);
  CHECK(station.shows("ahead", [](const BreakView& slot) { return slot.spots.size() == 1; }));
  station.send("ahead", {Break{"NOW", "NEWS", evening + 10min, evening + 10min + 40s}});
  CHECK(station.shows("ahead", [](const BreakView& slot) { return slot.spots.size() == 2; }));
  go_on.set_value();
}

}  // namespace
}  // namespace spotplan

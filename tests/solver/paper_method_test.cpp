#include "paper/lfj_edd.hpp"
#include "paper/split_bound.hpp"
#include "solver/properties.hpp"
#include "solver/station.hpp"
#include "spotplan/paper.hpp"

namespace spotplan::enumeration {
namespace {

const paper::Checkpoint carry_on = [] {};

// Random instances seldom fit whole: keep the largest part that does.
void trim_to_fit(Instance& instance) {
  const Set kept = std::ranges::min(enumerate(instance).outcomes, {}, &Outcome::score).placed;
  for (int index = static_cast<int>(instance.commercials.size()) - 1; index >= 0; --index) {
    if ((kept >> index & 1) == 0) instance.commercials.erase(instance.commercials.begin() + index);
  }
}

bool is_refused(const Instance& instance) {
  try {
    solve_by_paper(instance);
  } catch (const OutsidePaper&) {
    return true;
  }
  return false;
}

}  // namespace

TEST_CASE("the paper's method proves the best schedule, or says that not everything fits", "[paper]") {
  holds(0, 2000, [](Instance& instance, Draw&) {
    expect(is_refused(instance) == (Audit(instance).best().unplaced_weight > 0), "it is wrong about what fits");
    trim_to_fit(instance);
    const Schedule schedule = solve_by_paper(instance);
    Audit(instance).truthful(schedule);
    expect(schedule.status == Status::optimal, "it is not proven");
    expect(solve_by_paper(instance) == schedule, "a second solve differs");
  });
}

TEST_CASE("the paper's method tells the truth when stopped or asked at any step", "[paper]") {
  holds(0, 400, [](Instance& instance, Draw& draw) {
    trim_to_fit(instance);
    const Audit audit(instance);
    int steps = 0;
    const auto report = [&](const Schedule& best) { audit.truthful(best); };
    const Schedule last =
        solve_by_paper(instance, {.poll = [&] { return ++steps, Signal::report; }, .on_report = report});
    expect(last == solve_by_paper(instance), "reporting changed the result");
    for (int step = 0; step <= steps; step += 1 + draw.number(0, step / 4)) {
      audit.truthful(solve_by_paper(instance, {.poll = stop_at(step)}));
    }
  });
}

TEST_CASE("the paper's two bounds enclose the optimum", "[paper]") {
  holds(0, 2000, [](Instance& instance, Draw&) {
    trim_to_fit(instance);
    if (instance.commercials.empty()) return;
    const Length best = Audit(instance).best().max_lateness;
    const paper::Problem problem(instance);
    const auto upper = complete_by_lfj_edd(problem, problem.root(), carry_on);
    expect(!upper.complete || upper.lateness >= best, "the upper bound is too low");
    const Length lower = paper::SplitBound(problem, carry_on).of(problem.root(), -paper::infinite, paper::infinite);
    expect(lower <= best, "the lower bound is too high");
  });
}

// Three commercials of 20 s, due at 0, on two channels that are free from 0: split, they end at 60 / 2 = 30, which
// is not a critical value. Whole, one of them must wait, and ends at 40.
TEST_CASE("the lower bound is that of split commercials", "[paper]") {
  Station station;
  station.add_break("N", 0, 61);
  station.add_break("S", 0, 61, "SPORT");
  for (const char* id : {"A", "B", "C"}) station.add_commercial(id, 20, 0);
  const paper::Problem problem(station.instance);
  paper::SplitBound bound(problem, carry_on);
  CHECK(bound.of(problem.root(), -paper::infinite, paper::infinite) == Station::lasting(30));
  CHECK(bound.of(problem.root(), -paper::infinite, Station::lasting(30)) == paper::infinite);
  CHECK(solve_by_paper(station.instance).max_lateness == Station::lasting(40));
}

// Each fits both breaks, so the earliest due goes first: 10 + 10 in the first, 20 in the second, and no room for the
// last 20. Yet 10 + 20 fill each break.
TEST_CASE("a failure of LFJ/EDD does not mean that nothing fits", "[paper]") {
  Station station;
  station.add_break("1", 0, 30);
  station.add_break("2", 100, 130);
  station.add_commercial("A", 10, 10);
  station.add_commercial("B", 10, 20);
  station.add_commercial("C", 20, 30);
  station.add_commercial("D", 20, 130);
  const paper::Problem problem(station.instance);
  CHECK_FALSE(complete_by_lfj_edd(problem, problem.root(), carry_on).complete);
  CHECK(solve_by_paper(station.instance).max_lateness == Station::lasting(90));
}

TEST_CASE("LFJ/EDD takes the least flexible first, even when it is due later", "[paper]") {
  Station station;
  station.add_break("PRIME", 0, 30);
  station.add_break("LATER", 100, 130).level = 2;
  station.add_commercial("ANY", 30, 30);
  station.add_commercial("FUSSY", 30, 500).level = 1;
  const paper::Problem problem(station.instance);
  const auto upper = complete_by_lfj_edd(problem, problem.root(), carry_on);
  CHECK(upper.complete);
  CHECK(upper.lateness == Station::lasting(100));
}

TEST_CASE("LFJ/EDD keeps within the bound of Theorem 1", "[paper]") {
  for (const int commercials : {1, 5, 40, 160, 640}) {
    for (const int channels : {1, 8, 64}) {
      const Instance instance = generate_paper_instance({commercials, channels});
      const paper::Problem problem(instance);
      const std::int64_t n = commercials;
      const std::int64_t breaks = std::ssize(instance.breaks);
      const std::int64_t steps = complete_by_lfj_edd(problem, problem.root(), carry_on).steps;
      CHECK(steps >= n * breaks);
      CHECK(steps <= 2 * n * breaks + 3 * n * n);
      CHECK(steps <= 3 * n * n * breaks);
    }
  }
}

TEST_CASE("the paper's method names what is outside its problem", "[paper]") {
  Station station;
  Break& slot = station.add_break("B", 0, 60);
  Commercial& commercial = station.add_commercial("C", 30, 30);
  SolveOptions options;
  const auto names = [&](const char* cause) {
    CHECK_THROWS_MATCHES(solve_by_paper(station.instance, options), OutsidePaper,
                         Catch::Predicate<OutsidePaper>([=](const OutsidePaper& refusal) {
                           return std::string_view(refusal.what()).find(cause) != std::string_view::npos;
                         }));
  };
  // Each cause is found before those that were added earlier.
  commercial.duration = Station::lasting(61);
  names("C: no break can take it");
  commercial.positions = {1};
  names("no positions, which C has");
  commercial.category = "cars";
  names("category");
  commercial.breaks = {"B"};
  names("list of breaks");
  commercial.expires = station.at(90);
  names("expires");
  commercial.weight = 2;
  names("weight");
  slot.max_spots = 3;
  names("no max_spots, which B has");
  station.instance.rules.hourly_cap = Station::lasting(720);
  names("hourly_cap");
  options.previous = Lineup(1);
  names("previous schedule");
}

TEST_CASE("both methods agree on the paper's instances", "[paper][default]") {
  for (std::uint64_t seed = 1; seed <= 60; ++seed) {
    const Instance instance = generate_paper_instance({seed % 2 == 0 ? 15 : 30, seed % 2 == 0 ? 3 : 8, seed, true});
    const Schedule by_default = solved(instance);
    CAPTURE(seed);
    CHECK(by_default.unplaced.empty());
    CHECK(by_default.max_lateness == solve_by_paper(instance).max_lateness);
  }
}

}  // namespace spotplan::enumeration

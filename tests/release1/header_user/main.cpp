// Uses each header, type and function of release 1, and initialises its structs by position.
#include <iostream>
#include <spotplan/check.hpp>
#include <spotplan/clock_hours.hpp>
#include <spotplan/explain.hpp>
#include <spotplan/instance.hpp>
#include <spotplan/measures.hpp>
#include <spotplan/paper.hpp>
#include <spotplan/schedule.hpp>
#include <spotplan/solve.hpp>

using namespace spotplan;
using namespace std::chrono_literals;

namespace {

constexpr Time start = std::chrono::sys_days{2027y / 3 / 1} + 20h;

bool expect(bool holds, const char* what) {
  if (!holds) std::cout << "changed: " << what << '\n';
  return holds;
}

// The cap leaves a minute, which the car and the tea fill. The van competes with the car, and weighs less.
Instance small_instance() {
  return {Rules{Separation::per_break, 90s, {{"SHOP", std::nullopt}}},
          {Break{"B", "NEWS", start, start + 90s, 1, 3, "{}"}},
          {Commercial{"car", 30s, start + 60s, start, start + 1h, 1, 5, {"NEWS"}, {"B"}, "cars", {-1}, "{}"},
           Commercial{"van", 30s, start + 60s, {}, {}, {}, 2, {}, {}, "cars"}, Commercial{"tea", 30s, start + 40s}},
          ClockHours{{ClockHours::Offset{earliest_time, 1h}}},
          {Airtime{"NEWS", start + 10min, start + 10min + 30s}},
          {Standing::regular, Standing::regular, Standing::booked}};
}

bool solves() {
  const Instance instance = small_instance();
  const SolveOptions options{Lineup{{2}}, std::nullopt, [] { return Signal::go_on; }, [](const Schedule&) {},
                             make_memory()};
  const Schedule schedule = solve(instance, options);
  const std::vector<std::vector<Spot>> spots{{Spot{2, start}, Spot{0, start + 30s}}};
  Schedule by_hand{Status::feasible,          2, 0s, Bounds{0, std::nullopt}, spots, {Unplaced{1, Reason::no_room, ""}},
                   Bottleneck{{}, {}, false}, 0, 0};
  explain_unplaced(instance, by_hand);
  return expect(schedule.status == Status::optimal && schedule.bounds == Bounds{2, 0s}, "the proof") &&
         expect(schedule.spots == spots && schedule.moves == 0, "the spots") &&
         expect(!by_hand.unplaced[0].detail.empty(), "the reason") &&
         expect(check(instance, by_hand).empty(), "check") &&
         expect(instance.rules.cap_of("NEWS") == 90s && !instance.rules.cap_of("SHOP"), "cap_of") &&
         expect(instance.standing_of(2) == Standing::booked, "standing_of") &&
         expect(instance.clock.hour_end(start) - instance.clock.hour_start(start) == 1h, "the clock") &&
         expect(set_aside(instance) == Lineup{{2, 0}}, "set_aside");
}

bool follows_the_paper() {
  const Instance instance = generate_paper_instance(PaperRecipe{8, 2, 1, true, start});
  try {
    std::ignore = solve_by_paper(small_instance());
  } catch (const OutsidePaper&) {
    return expect(solve_by_paper(instance).max_lateness == solve(instance).max_lateness, "the paper's method");
  }
  return expect(false, "OutsidePaper");
}

}  // namespace

int main() {
  static_assert(max_weight == Weight{1'000'000} && earliest_time < latest_time);
  if (solves() && follows_the_paper()) std::cout << "all as in release 1\n";
}

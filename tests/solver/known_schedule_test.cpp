// A false bound often does no harm to the result. Given a best schedule, the solver throws at the step that is false.
#include "solver/properties.hpp"
#include "testing/hooks.hpp"

namespace spotplan::enumeration {
namespace {

constexpr int most_polls = 20'000;

void solve_knowing_the_best(const Instance& instance, Draw& draw, bool as_if_large) {
  const Audit audit(instance);
  const testing::Hooks hooks{.known_schedule = audit.best_lineup(), .as_if_large = as_if_large};
  SolveOptions options{.poll = stop_at(most_polls)};
  if (draw.chance(50)) options.previous = draw.chance(50) ? draw.valid_lineup(instance) : draw.any_lineup(instance);
  audit.finished(testing::solve(instance, options, hooks), options);
  options.poll = stop_at(draw.number(0, 12));
  audit.sound(testing::solve(instance, options, hooks), options);
}

}  // namespace

TEST_CASE("no step of the search excludes the best schedule", "[known]") {
  holds_under_each_rule(120, [](Instance& instance, Draw& draw) { solve_knowing_the_best(instance, draw, false); });
}

TEST_CASE("nor does a step that is meant for large instances", "[known]") {
  holds_under_each_rule(120, [](Instance& instance, Draw& draw) { solve_knowing_the_best(instance, draw, true); });
}

// With its breaks a little longer, an instance has schedules that its true bounds must exclude.
TEST_CASE("the solver does throw when it excludes the schedule that it was given", "[known]") {
  int better = 0;
  int thrown = 0;
  for (int seed = 1; seed <= 40; ++seed) {
    Draw draw(seed, weights);
    const Instance instance = draw.instance(Size::packed);
    Instance longer = instance;
    for (Break& slot : longer.breaks) slot.end += draw.length(2, 2);
    const Lineup impossible = enumerate(longer).best;
    if (score_of(instance, impossible) >= Audit(instance).best()) continue;
    ++better;
    try {
      testing::solve(instance, {}, {.known_schedule = impossible});
    } catch (const std::logic_error&) {
      ++thrown;
    }
  }
  CHECK(better > 0);
  CHECK(thrown == better);
}

}  // namespace spotplan::enumeration

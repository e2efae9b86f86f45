#include "solver/properties.hpp"
#include "testing/hooks.hpp"

namespace spotplan::enumeration {
namespace {

constexpr int polls = 300;

// The solver throws at any step that excludes the planted lineup. A warm solve starts from the planted lineup with some
// of its breaks emptied.
void solve_cold_and_warm(const Planted& planted, Draw& draw) {
  const testing::Hooks hooks{.known_schedule = planted.lineup, .as_if_large = draw.chance(30)};
  expect_consistent(planted, testing::solve(planted.instance, {.poll = stop_at(polls)}, hooks));
  Lineup previous = planted.lineup;
  for (int emptied = draw.number(1, 4); emptied > 0; --emptied) previous[draw.index(previous.size())].clear();
  expect_consistent(planted, testing::solve(planted.instance, {.previous = previous, .poll = stop_at(polls)}, hooks));
}

}  // namespace

TEST_CASE("no claim excludes a planted schedule, under each rule alone", "[planted]") {
  for (unsigned feature = weights; feature < all_rules; feature *= 2) {
    const unsigned across = feature == fixed_spots || feature == floating_breaks ? gaps | caps | max_per_day : 0U;
    holds_when_planted(feature | across, 10, 25, solve_cold_and_warm);
    holds_when_planted(feature | across | weights | expiries, 2, 250, solve_cold_and_warm);
  }
}

TEST_CASE("no claim excludes a planted schedule, up to thousands of commercials", "[planted]") {
  for (const unsigned features : {unsigned{weights | expiries}, unsigned{all_rules}}) {
    holds_when_planted(features, 60, 20, solve_cold_and_warm);
    holds_when_planted(features, 20, 80, solve_cold_and_warm);
    holds_when_planted(features, 6, 500, solve_cold_and_warm);
    holds_when_planted(features, 2, 3000, solve_cold_and_warm);
  }
}

}  // namespace spotplan::enumeration

#include "solver/properties.hpp"

namespace spotplan::enumeration {

TEST_CASE("enumeration's best schedule is valid, and it misses no valid one", "[enumeration]") {
  holds_under_each_rule(100, [](Instance& instance, Draw& draw) {
    instance.standings.clear();
    const auto [outcomes, best] = enumerate(instance);
    expect(is_valid(instance, best), "it is invalid: " + show(instance, best));
    expect(score_of(instance, best) == std::ranges::min(outcomes, {}, &Outcome::score).score, "it is not the best");
    const Lineup other = draw.valid_lineup(instance);
    Set placed = 0;
    for (const Sequence& sequence : other) {
      for (const std::size_t commercial : sequence) placed |= 1U << commercial;
    }
    const auto outcome = std::ranges::find(outcomes, placed, &Outcome::placed);
    expect(outcome != outcomes.end() && outcome->score <= score_of(instance, other), "missed " + show(instance, other));
  });
}

}  // namespace spotplan::enumeration

// `separation`: commercials that share a category never share a break, or are never next to each other in one.

#include "rules/all_rules.hpp"
#include "rules/grouping.hpp"

namespace spotplan::rules {
namespace {

void describe_shared_break(const ConflictGroup::Clash& clash, std::string& text) {
  wording::write(text, "has its competitor ", clash.other.id, " (", clash.group, ")");
}

void describe_neighbour(const ConflictGroup::Clash& clash, std::string& text) {
  wording::write(text, "would put it next to its competitor ", clash.other.id);
}

void add_categories(const Instance& instance, Constraints& constraints) {
  if (instance.rules.separation == Separation::none) return;
  const bool adjacent = instance.rules.separation == Separation::adjacent;
  Grouping grouping(
      constraints, {.only_as_neighbours = adjacent, .describe = adjacent ? describe_neighbour : describe_shared_break});
  for (std::size_t c = 0; c < instance.commercials.size(); ++c) {
    grouping.add_commercial(instance.commercials[c].category, {c});
    for (const std::string& category : instance.commercials[c].categories) grouping.add_commercial(category, {c});
  }
}

}  // namespace

const Rule competitors{.add_constraints = add_categories};

}  // namespace spotplan::rules

// `same_break`: commercials that share the name air in one break, or none of them does.

#include <algorithm>
#include <unordered_map>

#include "rules/all_rules.hpp"

namespace spotplan::rules {
namespace {

void describe_partner(const Commercial& partner, std::string& text) {
  wording::write(text, "its partner ", partner.id, " (same_break ", partner.same_break, ")");
}

void add_links(const Instance& instance, Constraints& constraints) {
  std::unordered_map<std::string_view, std::size_t> numbers;
  for (std::size_t c = 0; c < instance.commercials.size(); ++c) {
    const std::string& name = instance.commercials[c].same_break;
    if (name.empty()) continue;
    const auto [entry, is_new] = numbers.try_emplace(name, constraints.links.size());
    if (is_new) constraints.links.push_back({.describe = describe_partner});
    constraints.links[entry->second].commercials.push_back(c);
  }
  // Partners that have aired hold nobody back.
  for (const FixedSpot& spot : instance.fixed_spots) {
    const auto entry = numbers.find(spot.commercial->same_break);
    if (spot.aired || entry == numbers.end()) continue;
    Link& link = constraints.links[entry->second];
    const auto is_its_own = [&](std::size_t c) { return instance.commercials[c].id == spot.commercial->id; };
    if (std::ranges::none_of(link.commercials, is_its_own)) link.held_elsewhere = &spot;
  }
}

}  // namespace

const Rule links{.add_constraints = add_links};

}  // namespace spotplan::rules

const std::string& spotplan::link_of(const Commercial& commercial) { return commercial.same_break; }

// `gaps`: the least time between the breaks of two commercials on one channel that share an advertiser, a category or
// an order.

#include <algorithm>

#include "rules/all_rules.hpp"
#include "rules/grouping.hpp"

namespace spotplan::rules {
namespace {

using Gap = std::optional<Length> Gaps::*;

template <Gap Kind>
constexpr std::string_view name_of_kind = Kind == &Gaps::advertiser ? "advertiser"
                                          : Kind == &Gaps::category ? "category"
                                                                    : "order";

Length gap_of(const Rules& rules, const Commercial& commercial, Gap kind) {
  return (commercial.gaps.*kind).value_or((rules.gaps.*kind).value_or(Length{}));
}

template <Gap Kind, class Visit>
void each_name(const Commercial& commercial, Visit visit) {
  visit(Kind == &Gaps::advertiser ? commercial.advertiser
        : Kind == &Gaps::category ? commercial.category
                                  : commercial.order);
  if (Kind == &Gaps::category) std::ranges::for_each(commercial.categories, visit);
}

template <Gap Kind>
void describe_clash(const ConflictGroup::Clash& clash, std::string& text) {
  if (clash.elsewhere == nullptr) {
    wording::write(text, "has ", clash.other.id);
  } else {
    wording::write(text, "is ", wording::Minutes{clash.missing}, " too near ", clash.other.id, " in ",
                   clash.elsewhere->id);
  }
  wording::write(text, ", of the same ", name_of_kind<Kind>, " (", clash.group, ")");
}

template <Gap Kind>
void add_groups(const Instance& instance, Constraints& constraints) {
  const auto has_own = [](const Commercial& commercial) { return (commercial.gaps.*Kind).has_value(); };
  if (!(instance.rules.gaps.*Kind) && std::ranges::none_of(instance.commercials, has_own) &&
      std::ranges::none_of(instance.fixed_spots, [&](const FixedSpot& spot) { return has_own(*spot.commercial); })) {
    return;
  }
  Grouping grouping(constraints, {.describe = describe_clash<Kind>});
  const auto member = [&](std::size_t index, const Commercial& commercial) {
    const Length gap = gap_of(instance.rules, commercial, Kind);
    return ConflictGroup::Member{index, gap > Length{} ? gap : ConflictGroup::no_distance};
  };
  for (std::size_t c = 0; c < instance.commercials.size(); ++c) {
    const Commercial& commercial = instance.commercials[c];
    each_name<Kind>(commercial, [&](const std::string& name) { grouping.add_commercial(name, member(c, commercial)); });
  }
  for (std::size_t s = 0; s < instance.fixed_spots.size(); ++s) {
    const Commercial& commercial = *instance.fixed_spots[s].commercial;
    each_name<Kind>(commercial, [&](const std::string& name) { grouping.add_fixed_spot(name, member(s, commercial)); });
  }
}

Reach widest_gap(const Rules& rules, const Commercial& commercial) {
  const auto gap = [&](bool has_name, Gap kind) { return has_name ? gap_of(rules, commercial, kind) : Length{}; };
  return {std::max({gap(!commercial.advertiser.empty(), &Gaps::advertiser),
                    gap(!commercial.category.empty() || !commercial.categories.empty(), &Gaps::category),
                    gap(!commercial.order.empty(), &Gaps::order)})};
}

}  // namespace

const Rule gaps{
    .add_constraints =
        [](const Instance& instance, Constraints& constraints) {
          add_groups<&Gaps::advertiser>(instance, constraints);
          add_groups<&Gaps::category>(instance, constraints);
          add_groups<&Gaps::order>(instance, constraints);
        },
    .reach = widest_gap,
};

}  // namespace spotplan::rules

#include "enumeration/pairs.hpp"

#include <algorithm>

namespace spotplan::enumeration {
namespace {

bool same_name(const std::string& one, const std::string& other) { return !one.empty() && one == other; }

bool share_a_category(const Commercial& one, const Commercial& other) {
  const auto other_has = [&](const std::string& name) {
    return same_name(name, other.category) || std::ranges::count(other.categories, name) > 0;
  };
  return other_has(one.category) || std::ranges::any_of(one.categories, other_has);
}

}  // namespace

bool are_linked(const Commercial& one, const Commercial& other) { return same_name(one.same_break, other.same_break); }

bool compete(const Commercial& one, const Commercial& other) {
  return share_a_category(one, other) && !are_linked(one, other);
}

Length gap_between(const Rules& rules, const Commercial& one, const Commercial& other) {
  if (are_linked(one, other)) return {};
  const auto larger = [&](std::optional<Length> Gaps::*kind) {
    const Length usual = (rules.gaps.*kind).value_or(Length{});
    return std::max((one.gaps.*kind).value_or(usual), (other.gaps.*kind).value_or(usual));
  };
  Length gap{};
  if (same_name(one.advertiser, other.advertiser)) gap = std::max(gap, larger(&Gaps::advertiser));
  if (same_name(one.order, other.order)) gap = std::max(gap, larger(&Gaps::order));
  if (larger(&Gaps::category) > gap && share_a_category(one, other)) gap = larger(&Gaps::category);
  return gap;
}

bool keeps_gap(Length gap, const Break& one, const Break& other) {
  if (gap == Length{} || one.channel != other.channel) return true;
  return std::max(one.start - other.end, other.start - one.end) - one.floats_by - other.floats_by >= gap;
}

bool holds_back_partners(const Instance& instance, const FixedSpot& fixed) {
  const auto is_its_own = [&](const Commercial& commercial) {
    return commercial.id == fixed.commercial->id && are_linked(commercial, *fixed.commercial);
  };
  return !fixed.aired && std::ranges::none_of(instance.commercials, is_its_own);
}

bool fixed_spots_allow(const Instance& instance, const Break& slot, const Commercial& commercial) {
  return std::ranges::all_of(instance.fixed_spots, [&](const FixedSpot& fixed) {
    if (fixed.commercial->id == commercial.id) return true;
    if (are_linked(*fixed.commercial, commercial)) return !holds_back_partners(instance, fixed);
    return keeps_gap(gap_between(instance.rules, *fixed.commercial, commercial), *fixed.slot, slot);
  });
}

}  // namespace spotplan::enumeration

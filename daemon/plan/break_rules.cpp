#include "plan/break_rules.hpp"

#include <cstdlib>
#include <string_view>
#include <unordered_set>

#include "plan/hourly_cap.hpp"

namespace spotplan::running {
namespace {

template <class Value>
bool allows(const std::vector<Value>& choices, const Value& value) {
  return choices.empty() || std::ranges::find(choices, value) != choices.end();
}

}  // namespace

bool admits(const Break& slot, const Commercial& commercial, Time start) {
  const Time end = start + commercial.duration;
  return start >= start_after(commercial, slot.start) && end <= slot.end && end <= commercial.expires.value_or(end) &&
         slot.level <= commercial.level.value_or(slot.level) && allows(commercial.channels, slot.channel) &&
         allows(commercial.breaks, slot.id);
}

bool could_take(const Break& slot, const Commercial& commercial, const Rules& rules) {
  if (!admits(slot, commercial, start_after(commercial, slot.start))) return false;
  if (const auto cap = binding_cap(rules, slot.channel); cap && commercial.duration > *cap) return false;
  if (!slot.max_spots) return true;
  const auto is_offered = [&](int position) { return std::abs(position) <= *slot.max_spots; };
  return commercial.positions.empty() ? is_offered(1) : std::ranges::any_of(commercial.positions, is_offered);
}

std::optional<std::size_t> first_misplaced(const Break& slot, Order order, Separation separation) {
  constexpr std::size_t short_order = 24;  // Up to here, looking back is quicker than a set.
  std::unordered_set<std::string_view> categories;
  const auto meets_competitor = [&](std::size_t k) {
    const std::string& category = order[k]->category;
    if (category.empty() || separation == Separation::none) return false;
    if (separation == Separation::adjacent) return k > 0 && order[k - 1]->category == category;
    if (order.size() > short_order) return !categories.insert(category).second;
    return std::ranges::any_of(order.first(k), [&](const Commercial* other) { return other->category == category; });
  };
  const int count = static_cast<int>(order.size());
  for (int k = 0; k < count; ++k) {
    const std::vector<int>& positions = order[k]->positions;
    const bool in_position = allows(positions, k + 1) || allows(positions, k - count);
    if (k >= slot.max_spots.value_or(count) || !in_position || meets_competitor(k)) return k;
  }
  return std::nullopt;
}

}  // namespace spotplan::running

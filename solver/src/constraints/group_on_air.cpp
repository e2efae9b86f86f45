#include "constraints/group_on_air.hpp"

#include <algorithm>
#include <tuple>

#include "spotplan/rules.hpp"

namespace spotplan {

GroupOnAir::GroupOnAir(const Instance& instance, const ConflictGroup& group, const std::vector<const Break*>& homes)
    : name_(group.name) {
  for (const auto& [index, distance] : group.commercials) {
    if (!homes.empty() && homes[index] != nullptr)
      members_.push_back({homes[index], &instance.commercials[index], distance});
  }
  for (const auto& [index, distance] : group.fixed_spots) {
    members_.push_back(
        {instance.fixed_spots[index].slot.get(), instance.fixed_spots[index].commercial.get(), distance});
  }
  for (const auto& [slot, commercial, distance] : members_) {
    widest_ = std::max(widest_, std::max(distance, Length{}) + (slot->end - slot->start) + slot->floats_by);
  }
  std::ranges::stable_sort(members_, {},
                           [](const Member& member) { return std::tie(member.slot->channel, member.slot->start); });
}

std::optional<ConflictGroup::Clash> GroupOnAir::worst_clash(const Commercial& commercial, Length distance,
                                                            const Break& slot) const {
  std::optional<ConflictGroup::Clash> worst;
  const std::string& link = link_of(commercial);
  const Length reach = widest_ + std::max(distance, Length{}) + slot.floats_by;
  auto member = std::ranges::partition_point(members_, [&](const Member& other) {
    return other.slot->channel != slot.channel ? other.slot->channel < slot.channel
                                               : other.slot->start < slot.start - reach;
  });
  for (; member != members_.end() && member->slot->channel == slot.channel && member->slot->start <= slot.end + reach;
       ++member) {
    const Length needed = std::max(distance, member->distance);
    const Length apart = distance_between(slot, *member->slot);
    if (apart >= needed || member->commercial->id == commercial.id ||
        (!link.empty() && link == link_of(*member->commercial)))
      continue;
    if (worst && worst->missing >= needed - apart) continue;
    worst.emplace(ConflictGroup::Clash{name_, *member->commercial, member->slot == &slot ? nullptr : member->slot,
                                       needed - apart});
  }
  return worst;
}

}  // namespace spotplan

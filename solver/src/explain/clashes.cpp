#include "explain/clashes.hpp"

#include <algorithm>
#include <tuple>

#include "spotplan/rules.hpp"

namespace spotplan::explain {

const Clashes::OnAir& Clashes::on_air(const ConflictGroup& group) {
  const auto [entry, is_new] = on_air_.try_emplace(&group);
  OnAir& own = entry->second;
  if (!is_new) return own;
  const Instance& instance = context_.instance;
  for (const auto& [index, distance] : group.commercials) {
    if (const Break* home = context_.home_of(index))
      own.members.push_back({home, &instance.commercials[index], distance});
  }
  for (const auto& [index, distance] : group.fixed_spots) {
    own.members.push_back(
        {instance.fixed_spots[index].slot.get(), instance.fixed_spots[index].commercial.get(), distance});
  }
  for (const auto& [slot, commercial, distance] : own.members) {
    own.widest = std::max(own.widest, std::max(distance, Length{}) + (slot->end - slot->start) + slot->floats_by);
  }
  std::ranges::stable_sort(own.members, {},
                           [](const Member& member) { return std::tie(member.slot->channel, member.slot->start); });
  return own;
}

std::optional<std::pair<const ConflictGroup*, ConflictGroup::Clash>> Clashes::worst(const Commercial& commercial,
                                                                                    const Break& slot) {
  std::optional<std::pair<const ConflictGroup*, ConflictGroup::Clash>> found;
  const std::string& link = link_of(commercial);
  for (const auto& [group, distance] : context_.on(commercial).groups) {
    if (group->only_as_neighbours) continue;
    const OnAir& own = on_air(*group);
    const Length reach = own.widest + std::max(distance, Length{}) + slot.floats_by;
    auto member = std::ranges::partition_point(own.members, [&](const Member& other) {
      return other.slot->channel != slot.channel ? other.slot->channel < slot.channel
                                                 : other.slot->start < slot.start - reach;
    });
    for (; member != own.members.end() && member->slot->channel == slot.channel &&
           member->slot->start <= slot.end + reach;
         ++member) {
      const Length needed = std::max(distance, member->distance);
      const Length apart = distance_between(slot, *member->slot);
      if (apart >= needed || member->commercial->id == commercial.id ||
          (!link.empty() && link == link_of(*member->commercial)))
        continue;
      if (found && found->second.missing >= needed - apart) continue;
      found.emplace(group, ConflictGroup::Clash{group->name, *member->commercial,
                                                member->slot == &slot ? nullptr : member->slot, needed - apart});
    }
  }
  return found;
}

}  // namespace spotplan::explain

#include "bounds/clique_rows.hpp"

#include <algorithm>
#include <compare>
#include <set>

#include "model/window.hpp"

namespace spotplan::search {
namespace {

struct Member {
  int group = none;
  int channel = none;
  Moment from;
  int choice = none;
  Moment until;
  Ms distance = 0;
  auto operator<=>(const Member&) const = default;
};

bool stands_for_its_link(const Problem& problem, AdId ad, const Membership& membership) {
  for (const AdId partner : problem.on(ad).linked) {
    const auto own = std::ranges::find(problem.on(partner).apart, membership.group, &Membership::group);
    if (own != problem.on(partner).apart.end()) return partner == ad;
  }
  return true;
}

// By group, channel and time. Where a group asks for no distance, each slot stands for a channel of its own.
std::vector<Member> list_members(const Domains& domains) {
  const Problem& problem = domains.problem();
  std::vector<Member> members;
  for (const Domains::LocalAd& local : domains.ads()) {
    for (const Membership& membership : problem.on(local.ad).apart) {
      if (membership.distance < 0 || !stands_for_its_link(problem, local.ad, membership)) continue;
      for (int choice = local.first_choice; choice < local.end_choice; ++choice) {
        const SlotId id = domains.slot_of(choice);
        if (id == none || !domains.choices()[choice].open) continue;
        const Slot& slot = problem.slots[id];
        members.push_back({membership.group, membership.distance > 0 ? slot.channel : -2 - id,
                           slot.start - slot.floats_by, choice, slot.end + slot.floats_by, membership.distance});
      }
    }
  }
  std::ranges::sort(members);
  return members;
}

bool is_worth_a_row(const Domains& domains, std::span<const Member> clique) {
  const Problem& problem = domains.problem();
  const auto is_same_ad = [&](const Member& member) {
    return domains.ad_of(member.choice) == domains.ad_of(clique.front().choice);
  };
  const auto is_in_the_table = [&](const Member& member) {
    const AdId ad = domains.ad_of(member.choice);
    const SlotId slot = domains.slot_of(member.choice);
    return slot == domains.slot_of(clique.front().choice) && main_group(problem.on(ad)) == member.group &&
           Window(problem.ads[ad], problem.slots[slot], domains.question().limit).is_whole();
  };
  return !std::ranges::all_of(clique, is_same_ad) && !std::ranges::all_of(clique, is_in_the_table);
}

void sweep(const Domains& domains, std::span<const Member> members, Ms distance, std::vector<SideRow>& rows) {
  std::vector<Member> clique;
  const auto add_row = [&] {
    if (!is_worth_a_row(domains, clique)) return;
    SideRow& row = rows.emplace_back(SideRow{.most = 1});
    for (const Member& member : clique) row.terms.push_back({member.choice});
  };
  Moment first_end = never;
  for (const Member& member : members) {
    if (member.distance < distance) continue;
    if (member.from >= first_end) {
      add_row();
      std::erase_if(clique, [&](const Member& earlier) { return member.from >= earlier.until + distance; });
      first_end = never;
      for (const Member& kept : clique) first_end = std::min(first_end, kept.until + distance);
    }
    clique.push_back(member);
    first_end = std::min(first_end, member.until + distance);
  }
  add_row();
}

}  // namespace

void add_clique_rows(const Domains& domains, std::vector<SideRow>& rows) {
  if (!domains.problem().has_conflicts) return;
  const std::vector<Member> members = list_members(domains);
  std::set<Ms> distances;
  for (auto first = members.begin(), end = first; first != members.end(); first = end) {
    distances.clear();
    for (; end != members.end() && end->group == first->group && end->channel == first->channel; ++end)
      distances.insert(end->distance);
    for (const Ms distance : distances) sweep(domains, {first, end}, distance, rows);
  }
}

}  // namespace spotplan::search

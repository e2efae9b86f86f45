#include "build/ad_constraints.hpp"

#include <algorithm>
#include <compare>
#include <map>
#include <utility>

#include "build/build_problem.hpp"
#include "support/name_index.hpp"

namespace spotplan::search {
namespace {

AdConstraints& constraints_of(Problem& problem, AdId ad) {
  problem.constraints.resize(problem.ads.size());
  return problem.constraints[ad];
}

std::vector<AdId> ads_among(const Problem& problem, const std::vector<std::size_t>& commercials) {
  std::vector<AdId> ads;
  for (const std::size_t c : commercials) {
    if (problem.ad_of_commercial[c] != none) ads.push_back(problem.ad_of_commercial[c]);
  }
  return ads;
}

void add_links(Problem& problem, const std::vector<Link>& links) {
  if (!links.empty()) problem.link_members.reserve(problem.ads.size());
  for (const Link& link : links) {
    const std::vector<AdId> ads = ads_among(problem, link.commercials);
    if (ads.size() < 2) continue;
    const auto first = problem.link_members.insert(problem.link_members.end(), ads.begin(), ads.end());
    for (const AdId ad : ads) constraints_of(problem, ad).linked = {first, ads.size()};
  }
}

void add_counts(Problem& problem, const std::vector<CountLimit>& limits) {
  std::size_t periods = 0;
  for (const CountLimit& limit : limits) periods += limit.periods.size();
  problem.periods.reserve(periods);
  for (const CountLimit& limit : limits) {
    const std::vector<AdId> ads = ads_among(problem, limit.commercials);
    const std::size_t first = problem.periods.size();
    std::map<int, int> counts;
    for (const CountLimit::Period& period : limit.periods) {
      if (period.room >= size_of(ads)) continue;
      const auto [count, is_new] = counts.try_emplace(period.key, size_of(problem.count_rooms));
      if (is_new) problem.count_rooms.push_back(period.room);
      problem.periods.push_back({moment_of(period.from), moment_of(period.until), count->second});
    }
    if (problem.periods.size() == first) continue;
    for (const AdId ad : ads) constraints_of(problem, ad).periods = std::span(problem.periods).subspan(first);
  }
}

struct Entry {
  AdId ad;
  bool only_as_neighbours = false;
  Membership membership;
  auto operator<=>(const Entry&) const = default;
};

std::vector<Entry> entries_that_can_bind(Problem& problem, const std::vector<ConflictGroup>& groups) {
  std::vector<Entry> entries;
  for (int number = 0; number < size_of(groups); ++number) {
    const std::size_t first = entries.size();
    Ms widest = -forever;
    for (const auto& [commercial, distance] : groups[number].commercials) {
      const AdId ad = problem.ad_of_commercial[commercial];
      if (ad == none) continue;
      entries.push_back(
          {ad, groups[number].only_as_neighbours, {number, std::clamp<Ms>(distance.count(), -forever, forever)}});
      widest = std::max(widest, entries.back().membership.distance);
    }
    if (entries.size() < first + 2 || widest < 0) entries.resize(first);
    for (const Entry& entry : std::span(entries).subspan(first)) {
      Ms& reach = constraints_of(problem, entry.ad).reach;
      if (!entry.only_as_neighbours) reach = std::max(reach, widest);
    }
  }
  std::ranges::sort(entries);
  return entries;
}

void add_conflicts(Problem& problem, const std::vector<ConflictGroup>& groups) {
  const std::vector<Entry> entries = entries_that_can_bind(problem, groups);
  problem.memberships.reserve(entries.size());
  for (const auto& [ad, only_as_neighbours, membership] : entries) {
    AdConstraints& own = problem.constraints[ad];
    std::span<const Membership>& list = only_as_neighbours ? own.not_next_to : own.apart;
    const Membership* added = &problem.memberships.emplace_back(membership);
    list = {list.empty() ? added : list.data(), list.size() + 1};
    if (!only_as_neighbours) own.apart_bits |= std::uint64_t{1} << static_cast<unsigned>(membership.group) % 64;
  }
  // Most are in one group and no link, and the group is then their class.
  std::map<std::pair<std::vector<Membership>, const AdId*>, int> further_classes;
  for (AdConstraints& own : problem.constraints) {
    if (own.not_next_to.empty()) continue;
    own.neighbour_class = own.not_next_to.front().group;
    if (own.not_next_to.size() == 1 && own.linked.empty()) continue;
    const int next_class = size_of(groups) + size_of(further_classes);
    own.neighbour_class =
        further_classes.try_emplace({{own.not_next_to.begin(), own.not_next_to.end()}, own.linked.data()}, next_class)
            .first->second;
  }
}

void chain_slots_by_channel(Problem& problem, const Instance& instance) {
  NameIndex channels;
  std::vector<SlotId> last;
  for (const SlotId id : problem.slots.ids()) {
    Slot& slot = problem.slots[id];
    slot.channel = channels.add(instance.breaks[slot.source].channel);
    slot.floats_by = instance.breaks[slot.source].floats_by.count();
    last.resize(channels.size());
    slot.earlier = std::exchange(last[slot.channel], id);
    if (slot.earlier != none) problem.slots[slot.earlier].later = id;
  }
}

}  // namespace

void add_ad_constraints(Problem& problem, const Instance& instance, const Constraints& constraints) {
  for (const AllowedPlaces& allowed : constraints.allowed_places) {
    if (const AdId ad = problem.ad_of_commercial[allowed.commercial]; ad != none)
      constraints_of(problem, ad).places = allowed.places;
  }
  add_links(problem, constraints.links);
  add_counts(problem, constraints.count_limits);
  if (constraints.conflict_groups.empty()) return;
  add_conflicts(problem, constraints.conflict_groups);
  if (std::ranges::any_of(problem.constraints, [](const AdConstraints& own) { return own.reach > 0; }))
    chain_slots_by_channel(problem, instance);
}

}  // namespace spotplan::search

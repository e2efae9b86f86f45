#include "model/parts.hpp"

#include <algorithm>
#include <numeric>
#include <unordered_map>
#include <utility>

#include "model/conflicts.hpp"
#include "model/known_schedule.hpp"

namespace spotplan::search {
namespace {

class SlotSets {
 public:
  explicit SlotSets(const Problem& problem) : parent_(problem.slots.size()) {
    std::iota(parent_.begin(), parent_.end(), 0);
  }

  int find(int slot) {
    while (parent_[slot] != slot) slot = parent_[slot] = parent_[parent_[slot]];
    return slot;
  }
  void join(int one, int other) { parent_[find(one)] = find(other); }
  // Joins the slot to the first that came with this key.
  void join_by(int& first, int slot) { first == none ? void(first = slot) : join(first, slot); }

 private:
  std::vector<int> parent_;
};

using Ranges = ByAd<std::pair<std::size_t, std::size_t>>;

// The positions in `options` from each ad's first slot to the last that does not start too late.
Ranges usable_options(const Problem& problem, Ms limit) {
  Ranges ranges;
  ranges.reserve(problem.counted);
  for (const AdId id : problem.counted_ads()) {
    const Ad& ad = problem.ads[id];
    const auto options = problem.options_within(id, limit);
    const auto first = std::ranges::find_if(
        options, [&](int slot) { return Problem::fits_alone(ad, problem.slots[SlotId{slot}], forever); });
    ranges.emplace_back(ad.first_option + (first - options.begin()), ad.first_option + options.size());
  }
  return ranges;
}

SlotSets tie_slots(const Problem& problem, const Ranges& ranges) {
  SlotSets sets(problem);
  // Lists are shared, so each neighbouring pair in them is joined once rather than for each ad.
  std::vector<int> openings(problem.options.size());
  std::unordered_map<const CountPeriod*, int> first_with_periods;
  Ms reach = 0;
  for (const AdId ad : problem.counted_ads()) {
    ++openings[ranges[ad].first];
    --openings[ranges[ad].second - 1];
    const AdConstraints& constraints = problem.on(ad);
    reach = std::max(reach, constraints.reach);
    if (constraints.periods.empty()) continue;
    sets.join_by(first_with_periods.try_emplace(constraints.periods.data(), none).first->second,
                 problem.options[ranges[ad].first]);
  }
  for (int k = 0, open = 0; k < size_of(openings); ++k) {
    open += openings[k];
    if (open > 0) sets.join(problem.options[k], problem.options[k + 1]);
  }
  std::vector<int> first_under(problem.airtime_limits.size(), none);
  for (const SlotId id : problem.slots.ids()) {
    const Slot& slot = problem.slots[id];
    for (const int limit : slot.limits) sets.join_by(first_under[limit], id);
    for (const Share& share : slot.shares) sets.join_by(first_under[share.limit], id);
    if (slot.later != none && problem.slots[slot.later].start - slot.end - 2 * problem.widest_float < reach)
      sets.join(id, slot.later);
  }
  return sets;
}

class PartMaker {
 public:
  PartMaker(const Problem& whole, Partition& partition, const std::vector<int>& part_of_slot)
      : whole_(whole),
        partition_(partition),
        part_of_slot_(part_of_slot),
        limit_in_part_(whole.airtime_limits.size(), none),
        count_in_part_(whole.count_rooms.size(), none),
        position_in_part_(whole.options.size()),
        keeps_known_schedule_(is_known_to_be_possible(whole, {partition.limit, {forever, whole.counted}})) {}

  void add_slot(Part& part, SlotId id) {
    Slot& slot = part.problem.slots.emplace_back(whole_.slots[id]);
    const auto renumber = [&](int& limit) {
      if (limit_in_part_[limit] == none) {
        limit_in_part_[limit] = size_of(part.problem.airtime_limits);
        part.problem.airtime_limits.push_back({whole_.airtime_limits[limit].room});
      }
      limit = limit_in_part_[limit];
    };
    std::ranges::for_each(slot.limits, renumber);
    for (Share& share : slot.shares) renumber(share.limit);
    if (slot.tightest_limit != none) {
      renumber(slot.tightest_limit);
      part.problem.airtime_limits[slot.tightest_limit].tightest_for.push_back(partition_.slot_in_part[id]);
    }
    for (SlotId* neighbour : {&slot.earlier, &slot.later}) {
      if (*neighbour != none)
        *neighbour = part_of_slot_[*neighbour] == part_of_slot_[id] ? partition_.slot_in_part[*neighbour] : SlotId{};
    }
  }

  // Each part gets its entries of all lists, in order, so what was shared stays shared.
  void add_options() {
    for (std::size_t k = 0; k < whole_.options.size(); ++k) {
      const SlotId slot{whole_.options[k]};
      if (part_of_slot_[slot] == none) continue;
      std::vector<int>& options = partition_.parts[part_of_slot_[slot]].problem.options;
      position_in_part_[k] = size_of(options);
      options.push_back(partition_.slot_in_part[slot]);
    }
  }

  void add_ads(Part& part, const Ranges& ranges) {
    Problem& problem = part.problem;
    problem.counted = size_of(part.whole_ads);
    problem.ads.reserve(problem.counted);
    problem.hooks.as_if_large = whole_.hooks.as_if_large;
    for (const AdId id : part.whole_ads) {
      Ad& ad = problem.ads.emplace_back(whole_.ads[id]);
      ad.first_option = position_in_part_[ranges[id].first];
      ad.end_option = position_in_part_[ranges[id].second - 1] + 1;
      if (partition_.limit < forever) ad.expires = ad.deadline(partition_.limit);
      if (!whole_.constraints.empty()) problem.constraints.push_back(whole_.constraints[id]);
      if (!keeps_known_schedule_) continue;
      const SlotId home = whole_.hooks.known_homes[id];
      problem.hooks.known_homes.push_back(home == none ? home : partition_.slot_in_part[home]);
      problem.hooks.known_lateness.push_back(whole_.hooks.known_lateness[id]);
    }
    renumber_links(problem);
    renumber_counts(problem);
    summarise(problem);
  }

 private:
  void renumber_links(Problem& problem) const {
    if (whole_.has_links) problem.link_members.reserve(problem.counted);
    for (const AdId ad : problem.constraints.ids()) {
      std::span<const AdId>& linked = problem.constraints[ad].linked;
      if (linked.empty()) continue;
      const AdId first = partition_.ad_in_part[linked.front()];
      if (first != ad) {
        linked = problem.constraints[first].linked;
        continue;
      }
      for (const AdId partner : linked) problem.link_members.push_back(partition_.ad_in_part[partner]);
      linked = std::span(problem.link_members).last(linked.size());
    }
  }

  void renumber_counts(Problem& problem) {
    std::unordered_map<const CountPeriod*, std::size_t> firsts;
    for (const AdConstraints& own : problem.constraints) {
      if (own.periods.empty() || !firsts.try_emplace(own.periods.data(), problem.periods.size()).second) continue;
      for (const auto& [from, until, count] : own.periods) {
        if (count_in_part_[count] == none) {
          count_in_part_[count] = size_of(problem.count_rooms);
          problem.count_rooms.push_back(whole_.count_rooms[count]);
        }
        problem.periods.push_back({from, until, count_in_part_[count]});
      }
    }
    for (AdConstraints& own : problem.constraints) {
      if (!own.periods.empty())
        own.periods = std::span(problem.periods).subspan(firsts[own.periods.data()], own.periods.size());
    }
  }

  const Problem& whole_;
  Partition& partition_;
  const std::vector<int>& part_of_slot_;
  std::vector<int> limit_in_part_;
  std::vector<int> count_in_part_;
  std::vector<int> position_in_part_;
  bool keeps_known_schedule_;
};

}  // namespace

Sequences Partition::project(const Part& part, const Sequences& whole) const {
  Sequences own(part.whole_slots.size());
  for (const SlotId slot : own.ids()) {
    for (const AdId ad : whole[part.whole_slots[slot]]) {
      const AdId id = ad_in_part[ad];
      if (id < part.problem.counted && part.whole_ads[id] == ad &&
          Problem::fits_alone(part.problem.ads[id], part.problem.slots[slot], forever))
        own[slot].push_back(id);
    }
  }
  return own;
}

int size_of_largest_part(const Problem& whole, Ms limit) {
  const Ranges ranges = usable_options(whole, limit);
  SlotSets sets = tie_slots(whole, ranges);
  std::vector<int> sizes(whole.slots.size());
  for (const auto& [first, end] : ranges) ++sizes[sets.find(whole.options[first])];
  return std::ranges::max(sizes);
}

Partition split_into_parts(const Problem& whole, Ms limit) {
  const Ranges ranges = usable_options(whole, limit);
  SlotSets sets = tie_slots(whole, ranges);
  Partition partition{.limit = limit};
  std::vector<int> part_of_set(whole.slots.size(), none);
  for (const AdId ad : whole.counted_ads()) {
    int& number = part_of_set[sets.find(whole.options[ranges[ad].first])];
    if (number == none) {
      number = size_of(partition.parts);
      partition.parts.emplace_back();
    }
    partition.ad_in_part.emplace_back(size_of(partition.parts[number].whole_ads));
    partition.parts[number].whole_ads.push_back(ad);
  }
  if (partition.parts.size() < 2) return {};
  std::vector<int> part_of_slot;
  for (const SlotId slot : whole.slots.ids()) {
    const int number = part_of_slot.emplace_back(part_of_set[sets.find(slot)]);
    partition.slot_in_part.emplace_back(number == none ? int{none} : size_of(partition.parts[number].whole_slots));
    if (number != none) partition.parts[number].whole_slots.push_back(slot);
  }
  PartMaker maker(whole, partition, part_of_slot);
  maker.add_options();
  for (Part& part : partition.parts) {
    for (const SlotId slot : part.whole_slots) maker.add_slot(part, slot);
    maker.add_ads(part, ranges);
  }
  return partition;
}

}  // namespace spotplan::search

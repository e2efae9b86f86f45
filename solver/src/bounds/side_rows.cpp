#include "bounds/side_rows.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "bounds/clique_rows.hpp"
#include "bounds/flow.hpp"
#include "model/tuning.hpp"

namespace spotplan::search {
namespace {

using LocalSlot = Domains::LocalSlot;

void add_airtime(const Domains& domains, const LocalSlot& local, double part, SideRow& row) {
  for (const int choice : local.choices) {
    row.terms.push_back({choice, part * static_cast<double>(domains.problem().ads[domains.ad_of(choice)].length)});
  }
}

// A share at a slot's start gets its first seconds, so at least the part that a full load would put there.
// A later share gets all that does not fit outside it: that gives a second row.
void add_airtime_rows(const Domains& domains, std::vector<SideRow>& rows) {
  const Problem& problem = domains.problem();
  std::map<int, SideRow> by_limit;
  std::set<int> with_fractions;
  std::vector<std::pair<const LocalSlot*, Share>> later_shares;
  for (const LocalSlot& local : domains.slots()) {
    const Slot& slot = problem.slots[local.slot];
    for (const int limit : slot.limits) add_airtime(domains, local, 1, by_limit[limit]);
    for (const Share& share : slot.shares) {
      if (share.from > slot.start) {
        later_shares.emplace_back(&local, share);
        continue;
      }
      const Ms unbroken = std::clamp<Ms>(share.to - std::max(share.from, slot.latest_release), 0, slot.capacity);
      add_airtime(domains, local, static_cast<double>(unbroken) / static_cast<double>(slot.capacity),
                  by_limit[share.limit]);
      with_fractions.insert(share.limit);
    }
  }
  for (auto& [limit, row] : by_limit) {
    const Ms room = problem.airtime_limits[limit].room;
    row.most = static_cast<double>(with_fractions.contains(limit) ? room : problem.whole_units(room));
    keep_if_it_can_bind(row, rows);
  }
  for (const auto& [local, share] : later_shares) {
    const Slot& slot = problem.slots[local->slot];
    SideRow row{.terms = by_limit[share.limit].terms};
    row.most = static_cast<double>(problem.airtime_limits[share.limit].room + (slot.end - slot.start) -
                                   (share.to - share.from));
    add_airtime(domains, *local, 1, row);
    keep_if_it_can_bind(std::move(row), rows);
  }
}

void add_count_row(std::span<const int> choices, int most, std::vector<SideRow>& rows) {
  SideRow row{.most = static_cast<double>(most)};
  for (const int choice : choices) row.terms.push_back({choice});
  keep_if_it_can_bind(std::move(row), rows);
}

// No more ads can be confined to some places than there are of those places.
void add_place_rows(const Domains& domains, const LocalSlot& local, std::vector<SideRow>& rows) {
  std::map<std::set<int>, std::vector<int>> by_places;
  for (const int choice : local.choices) {
    const auto places = domains.problem().on(domains.ad_of(choice)).places;
    if (!places.empty()) by_places[{places.begin(), places.end()}].push_back(choice);
  }
  for (const auto& outer : by_places) {
    std::vector<int> confined;
    for (const auto& [places, choices] : by_places) {
      if (std::ranges::includes(outer.first, places)) confined.insert(confined.end(), choices.begin(), choices.end());
    }
    add_count_row(confined, size_of(outer.first), rows);
  }
}

// An ad's choice and each other choice of its partner exclude each other.
void add_link_rows(const Domains& domains, std::vector<SideRow>& rows) {
  for (const Domains::LocalAd& local : domains.ads()) {
    const auto linked = domains.problem().on(local.ad).linked;
    if (linked.empty() || local.open > tuning::most_options_for_link_rows) continue;
    const auto next = std::ranges::find(linked, local.ad) + 1;
    const AdId partner = next == linked.end() ? linked.front() : *next;
    for (int choice = local.first_choice; choice < local.end_choice; ++choice) {
      const int partners = domains.choice_of(partner, domains.slot_of(choice));
      if (!domains.choices()[choice].open || partners == none) continue;
      std::vector<int> exclusive{partners};
      for (int other = local.first_choice; other < local.end_choice; ++other) {
        if (other != choice && domains.choices()[other].open) exclusive.push_back(other);
      }
      add_count_row(exclusive, 1, rows);
    }
  }
}

void add_booked_row(const Domains& domains, std::vector<SideRow>& rows) {
  std::vector<int> drops;
  for (const Domains::LocalAd& local : domains.ads()) {
    const bool can_drop = local.end_choice > local.first_choice && domains.slot_of(local.end_choice - 1) == none;
    if (can_drop && domains.problem().ads[local.ad].booked) drops.push_back(local.end_choice - 1);
  }
  add_count_row(drops, domains.question().budget.booked, rows);
}

void add_length_rows(const Domains& domains, const LocalSlot& local, std::vector<SideRow>& rows) {
  const Problem& problem = domains.problem();
  const Slot& slot = problem.slots[local.slot];
  const auto stretch_of = [&](int choice) {
    return Stretch(problem, domains.ad_of(choice), local.slot, domains.question().limit);
  };
  SideRow whole{.most = static_cast<double>(slot.capacity)};
  add_airtime(domains, local, 1, whole);
  std::set<std::pair<Stretch::Side, Ms>> seen;
  for (const int choice : local.choices) {
    const Stretch outer = stretch_of(choice);
    if (outer.side == Stretch::Side::whole || size_of(seen) == tuning::most_stretch_rows ||
        !seen.emplace(outer.side, outer.length).second)
      continue;
    SideRow row{.most = static_cast<double>(outer.length)};
    std::ranges::copy_if(whole.terms, std::back_inserter(row.terms),
                         [&](const SideRow::Term& term) { return outer.holds(stretch_of(term.choice)); });
    keep_if_it_can_bind(std::move(row), rows);
  }
  for (std::size_t k = 0; k < local.choices.size(); ++k) {
    const Ms lost =
        slot.capacity - most_load_with(problem, domains.ad_of(local.choices[k]), slot, domains.question().limit);
    if (lost == 0) continue;
    SideRow row = whole;
    row.terms[k].coefficient += static_cast<double>(lost);
    keep_if_it_can_bind(std::move(row), rows);
  }
  keep_if_it_can_bind(std::move(whole), rows);
}

void add_main_group_rows(const Domains& domains, const LocalSlot& local, std::vector<SideRow>& rows) {
  std::map<int, std::vector<int>> by_group;
  for (const int choice : local.choices) {
    if (const int group = main_group(domains.problem().on(domains.ad_of(choice))); group != none)
      by_group[group].push_back(choice);
  }
  for (const auto& [group, choices] : by_group) add_count_row(choices, 1, rows);
}

}  // namespace

std::vector<SideRow> knapsack_rows_of(const Domains& domains) {
  std::vector<SideRow> rows;
  for (const LocalSlot& local : domains.slots()) {
    add_length_rows(domains, local, rows);
    // Across slots, the clique rows say as much.
    if (!domains.problem().has_far_conflicts) add_main_group_rows(domains, local, rows);
  }
  return rows;
}

std::vector<SideRow> side_rows_of(const Domains& domains) {
  const Problem& problem = domains.problem();
  std::vector<SideRow> rows;
  if (problem.has_rules) {
    add_airtime_rows(domains, rows);
    for (const LocalSlot& local : domains.slots()) {
      const Slot& slot = problem.slots[local.slot];
      if (slot.most_ads < slot.capacity / problem.shortest) add_count_row(local.choices, slot.most_ads, rows);
      add_place_rows(domains, local, rows);
    }
    for (int count = 0; count < size_of(problem.count_rooms); ++count)
      add_count_row(domains.choices_by_count()[count], problem.count_rooms[count], rows);
    add_clique_rows(domains, rows);
    add_link_rows(domains, rows);
  }
  add_booked_row(domains, rows);
  return rows;
}

}  // namespace spotplan::search

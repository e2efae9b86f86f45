#include "bounds/side_rows.hpp"

#include <map>
#include <set>

#include "bounds/flow.hpp"
#include "model/hourly_cap.hpp"

namespace spotplan::search {
namespace {

void keep_if_it_can_bind(SideRow row, std::vector<SideRow>& rows) {
  double total = 0;
  for (const SideRow::Term& term : row.terms) total += term.coefficient;
  if (total > row.most) rows.push_back(std::move(row));
}

void add_airtime(const Domains& domains, const Domains::Bin& bin, double part, SideRow& row) {
  for (const int choice : bin.choices) {
    row.terms.push_back({choice, part * static_cast<double>(domains.problem().ads[domains.ad_of(choice)].length)});
  }
}

// A slot that leaves the hour airs its first seconds in it, so at least the part that a full load would.
// One that enters the hour airs there all that does not fit before: that gives a second row.
void add_cap_rows(const Domains& domains, std::vector<SideRow>& rows) {
  const Problem& problem = domains.problem();
  std::map<int, SideRow> by_hour;
  std::set<int> with_fractions;
  std::vector<std::pair<const Domains::Bin*, HourShare>> entering;
  for (const Domains::Bin& bin : domains.bins()) {
    const Slot& slot = problem.slots[bin.slot];
    if (slot.hour != none) add_airtime(domains, bin, 1, by_hour[slot.hour]);
    for (const HourShare& share : slot.shares) {
      if (share.from > slot.start) {
        entering.emplace_back(&bin, share);
        continue;
      }
      const Ms unbroken = std::clamp<Ms>(share.to - std::max(share.from, slot.latest_release), 0, slot.capacity);
      add_airtime(domains, bin, static_cast<double>(unbroken) / static_cast<double>(slot.capacity),
                  by_hour[share.hour]);
      with_fractions.insert(share.hour);
    }
  }
  for (auto& [hour, row] : by_hour) {
    const Ms room = problem.hours[hour].room;
    row.most = static_cast<double>(with_fractions.contains(hour) ? room : problem.whole_units(room));
    keep_if_it_can_bind(row, rows);
  }
  for (const auto& [bin, share] : entering) {
    const Slot& slot = problem.slots[bin->slot];
    SideRow row{.terms = by_hour[share.hour].terms};
    row.most = static_cast<double>(problem.hours[share.hour].room + (slot.end - slot.start) - (share.to - share.from));
    add_airtime(domains, *bin, 1, row);
    keep_if_it_can_bind(std::move(row), rows);
  }
}

// No more ads can be confined to some positions than there are of those positions.
void add_count_rows(const Domains& domains, const Domains::Bin& bin, std::vector<SideRow>& rows) {
  const Problem& problem = domains.problem();
  const Slot& slot = problem.slots[bin.slot];
  if (slot.max_spots < slot.capacity / problem.shortest) {
    SideRow row{.most = static_cast<double>(slot.max_spots)};
    for (const int choice : bin.choices) row.terms.push_back({choice});
    keep_if_it_can_bind(std::move(row), rows);
  }
  std::map<std::set<int>, std::vector<int>> by_positions;
  for (const int choice : bin.choices) {
    const auto positions = problem.ads[domains.ad_of(choice)].positions;
    if (!positions.empty()) by_positions[{positions.begin(), positions.end()}].push_back(choice);
  }
  for (const auto& outer : by_positions) {
    SideRow row{.most = static_cast<double>(outer.first.size())};
    for (const auto& [positions, choices] : by_positions) {
      if (!std::ranges::includes(outer.first, positions)) continue;
      for (const int choice : choices) row.terms.push_back({choice});
    }
    keep_if_it_can_bind(std::move(row), rows);
  }
}

void add_booked_row(const Domains& domains, std::vector<SideRow>& rows) {
  SideRow row{.most = static_cast<double>(domains.question().budget.booked)};
  for (int choice = 0; choice < size_of(domains.choices()); ++choice) {
    if (domains.choices()[choice].bin == none && domains.problem().ads[domains.ad_of(choice)].booked) {
      row.terms.push_back({choice});
    }
  }
  keep_if_it_can_bind(std::move(row), rows);
}

void add_length_rows(const Domains& domains, const Domains::Bin& bin, std::vector<SideRow>& rows) {
  const Problem& problem = domains.problem();
  const auto stretch_of = [&](int choice) {
    return Stretch(problem, domains.ad_of(choice), bin.slot, domains.question().limit);
  };
  SideRow whole{.most = static_cast<double>(problem.slots[bin.slot].capacity)};
  add_airtime(domains, bin, 1, whole);
  std::set<std::pair<Stretch::Side, Ms>> seen;
  for (const int choice : bin.choices) {
    const Stretch outer = stretch_of(choice);
    if (outer.side == Stretch::Side::whole || !seen.emplace(outer.side, outer.length).second) continue;
    SideRow row{.most = static_cast<double>(outer.length)};
    std::ranges::copy_if(whole.terms, std::back_inserter(row.terms),
                         [&](const SideRow::Term& term) { return outer.holds(stretch_of(term.choice)); });
    keep_if_it_can_bind(std::move(row), rows);
  }
  for (std::size_t k = 0; k < bin.choices.size(); ++k) {
    const Slot& slot = problem.slots[bin.slot];
    const Ms lost =
        slot.capacity - most_load_with(problem.ads[domains.ad_of(bin.choices[k])], slot, domains.question().limit);
    if (lost == 0) continue;
    SideRow row = whole;
    row.terms[k].coefficient += static_cast<double>(lost);
    keep_if_it_can_bind(std::move(row), rows);
  }
  keep_if_it_can_bind(std::move(whole), rows);
}

void add_competitor_rows(const Domains& domains, const Domains::Bin& bin, std::vector<SideRow>& rows) {
  if (domains.problem().separation != Separation::per_break) return;
  std::map<int, SideRow> by_category;
  for (const int choice : bin.choices) {
    const int category = domains.problem().ads[domains.ad_of(choice)].category;
    if (category != none) by_category.try_emplace(category, SideRow{.most = 1}).first->second.terms.push_back({choice});
  }
  for (auto& [category, row] : by_category) keep_if_it_can_bind(std::move(row), rows);
}

}  // namespace

std::vector<SideRow> knapsack_rows_of(const Domains& domains) {
  std::vector<SideRow> rows;
  for (const Domains::Bin& bin : domains.bins()) {
    add_length_rows(domains, bin, rows);
    add_competitor_rows(domains, bin, rows);
  }
  return rows;
}

std::vector<SideRow> side_rows_of(const Domains& domains) {
  std::vector<SideRow> rows;
  add_cap_rows(domains, rows);
  for (const Domains::Bin& bin : domains.bins()) add_count_rows(domains, bin, rows);
  add_booked_row(domains, rows);
  return rows;
}

}  // namespace spotplan::search

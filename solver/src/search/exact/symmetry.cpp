#include "search/exact/symmetry.hpp"

#include <algorithm>
#include <tuple>

#include "model/window.hpp"

namespace spotplan::search {
namespace {

// Walks the open choices of two runs in step. True if they are as many, and `match` holds for each pair.
template <class ChoiceAt, class Match>
bool open_choices_match(const Domains& domains, std::pair<int, int> one, std::pair<int, int> other, ChoiceAt choice_at,
                        Match match) {
  for (;; ++one.first, ++other.first) {
    while (one.first < one.second && !domains.choices()[choice_at(0, one.first)].open) ++one.first;
    while (other.first < other.second && !domains.choices()[choice_at(1, other.first)].open) ++other.first;
    if (one.first == one.second || other.first == other.second)
      return one.first == one.second && other.first == other.second;
    if (!match(choice_at(0, one.first), choice_at(1, other.first))) return false;
  }
}

bool have_same_window(const Domains& domains, int choice, int other) {
  const auto window_of = [&](int own) {
    const Window window(domains.problem().ads[domains.ad_of(own)], domains.problem().slots[domains.slot_of(own)],
                        domains.question().limit);
    return std::pair(window.opens, window.closes);
  };
  return window_of(choice) == window_of(other);
}

// No constraint tells them apart, and the same is open to both.
bool are_twins(const Domains& domains, const Domains::LocalAd& one, const Domains::LocalAd& other) {
  const Problem& problem = domains.problem();
  const auto terms = [&](AdId ad) {
    return std::tuple(problem.ads[ad].length, problem.ads[ad].weight, problem.ads[ad].booked,
                      problem.on(ad).periods.data());
  };
  const AdConstraints& left = problem.on(one.ad);
  const AdConstraints& right = problem.on(other.ad);
  if (one.open != other.open || terms(one.ad) != terms(other.ad) || !left.linked.empty() || !right.linked.empty() ||
      !std::ranges::equal(left.places, right.places) || !std::ranges::equal(left.apart, right.apart) ||
      !std::ranges::equal(left.not_next_to, right.not_next_to)) {
    return false;
  }
  return open_choices_match(
      domains, {one.first_choice, one.end_choice}, {other.first_choice, other.end_choice},
      [](int, int choice) { return choice; },
      [&](int choice, int twins) {
        return domains.slot_of(choice) == domains.slot_of(twins) &&
               (domains.slot_of(choice) == none || have_same_window(domains, choice, twins));
      });
}

bool are_interchangeable(const Domains& domains, const Domains::LocalSlot& one, const Domains::LocalSlot& other) {
  const Problem& problem = domains.problem();
  const Slot& left = problem.slots[one.slot];
  const Slot& right = problem.slots[other.slot];
  const auto terms = [](const Slot& slot) { return std::tuple(slot.end - slot.start, slot.capacity, slot.most_ads); };
  if (problem.has_far_conflicts || !problem.count_rooms.empty() || terms(left) != terms(right) ||
      left.limits != right.limits || !left.shares.empty() || !right.shares.empty()) {
    return false;
  }
  return open_choices_match(
      domains, {0, size_of(one.choices)}, {0, size_of(other.choices)},
      [&](int side, int k) { return (side == 0 ? one : other).choices[k]; },
      [&](int choice, int mirrored) {
        return domains.ad_of(choice) == domains.ad_of(mirrored) && have_same_window(domains, choice, mirrored);
      });
}

}  // namespace

std::vector<int> mirror_choices(const Domains& domains, int choice, Effort& effort) {
  const Domains::LocalAd& own = domains.ads()[domains.choices()[choice].local_ad];
  const int own_slot = domains.choices()[choice].local_slot;
  std::vector<int> slots{own_slot};
  for (int other = own.first_choice; other < own.end_choice && own_slot != none; ++other) {
    const int slot = domains.choices()[other].local_slot;
    if (other != choice && domains.choices()[other].open && slot != none &&
        are_interchangeable(domains, domains.slots()[own_slot], domains.slots()[slot])) {
      slots.push_back(slot);
    }
  }
  std::vector<int> mirrors;
  for (const Domains::LocalAd& local : domains.ads()) {
    if (!are_twins(domains, own, local) && &local != &own) continue;
    for (int other = local.first_choice; other < local.end_choice; ++other) {
      if (std::ranges::find(slots, domains.choices()[other].local_slot) != slots.end()) mirrors.push_back(other);
    }
  }
  effort.spend(size_of(domains.ads()) / 2 + size_of(mirrors) + own.open);
  return mirrors;
}

}  // namespace spotplan::search

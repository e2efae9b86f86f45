#pragma once

#include <algorithm>
#include <span>

#include "model/problem.hpp"

namespace spotplan::search {

// How near two slots of one channel are at worst, wherever each starts. Negative for one and the same.
inline Ms distance_between(const Slot& one, const Slot& other) {
  if (&one == &other) return -1;
  return std::max<Ms>(0, std::max(one.start - other.end, other.start - one.end) - one.floats_by - other.floats_by);
}

// The largest distance that a group of both lists asks for, or -forever.
inline Ms widest_shared(std::span<const Membership> one, std::span<const Membership> other) {
  Ms widest = -forever;
  for (auto left = one.begin(), right = other.begin(); left != one.end() && right != other.end();) {
    if (left->group == right->group) widest = std::max({widest, left->distance, right->distance});
    left->group < right->group ? ++left : ++right;
  }
  return widest;
}

inline bool are_linked(const AdConstraints& one, const AdConstraints& other) {
  return !one.linked.empty() && one.linked.data() == other.linked.data();
}

// Whether two different ads conflict when their slots are this far apart.
inline bool conflict(const Problem& problem, AdId ad, AdId other, Ms distance = -1) {
  const AdConstraints& one = problem.on(ad);
  const AdConstraints& two = problem.on(other);
  return (one.apart_bits & two.apart_bits) != 0 && distance < widest_shared(one.apart, two.apart) &&
         !are_linked(one, two);
}

inline bool must_not_be_neighbours(const Problem& problem, AdId ad, AdId other) {
  const AdConstraints& one = problem.on(ad);
  const AdConstraints& two = problem.on(other);
  return widest_shared(one.not_next_to, two.not_next_to) > -forever && !are_linked(one, two);
}

// Calls `visit(other slot, distance)` for the slots of the same channel that are nearer than `reach`, until it
// returns true.
template <class Visit>
bool any_slot_within(const Problem& problem, SlotId slot, Ms reach, Visit visit) {
  if (reach <= 0) return false;
  const Slot& own = problem.slots[slot];
  for (const auto step : {&Slot::earlier, &Slot::later}) {
    for (SlotId other = own.*step; other != none; other = problem.slots[other].*step) {
      const Ms distance = distance_between(own, problem.slots[other]);
      // A slot further on can be nearer only by its float.
      if (distance - problem.widest_float >= reach) break;
      if (distance < reach && visit(other, distance)) return true;
    }
  }
  return false;
}

// Calls `visit(other ad, its slot)` for the ads in other slots that would conflict with the ad in this one, until it
// returns true.
template <class Visit>
bool any_far_conflict(const Problem& problem, const Sequences& sequences, AdId ad, SlotId slot, Visit visit) {
  return any_slot_within(problem, slot, problem.on(ad).reach, [&](SlotId near, Ms distance) {
    return std::ranges::any_of(sequences[near], [&](AdId other) {
      return other != ad && conflict(problem, ad, other, distance) && visit(other, near);
    });
  });
}

inline bool has_far_conflict(const Problem& problem, const Sequences& sequences, AdId ad, SlotId slot) {
  return any_far_conflict(problem, sequences, ad, slot, [](AdId, SlotId) { return true; });
}

}  // namespace spotplan::search

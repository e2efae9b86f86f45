#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "model/problem.hpp"

namespace spotplan::search {

// The room that is left under each limit on a count of ads.
class CountLedger {
 public:
  explicit CountLedger(const Problem& problem) : problem_(&problem), rooms_(problem.count_rooms) {}

  [[nodiscard]] int room(int count) const { return rooms_[count]; }

  // Adds the ads to the slot's counts, or with a `change` of -1 takes them away.
  void add(SlotId slot, std::span<const AdId> ads, int change = 1) {
    if (rooms_.empty()) return;
    for (const AdId ad : ads) {
      if (const int count = problem_->count_of(ad, slot); count != none) rooms_[count] -= change;
    }
  }

  // Whether the slot could have `after` for `before`. `home_of` tells where an ad is counted now.
  template <class HomeOf>
  [[nodiscard]] bool allows(SlotId slot, std::span<const AdId> before, std::span<const AdId> after,
                            HomeOf home_of) const {
    if (rooms_.empty()) return true;
    const auto is_counted = [&](AdId ad, SlotId in, int count) {
      return in != none && problem_->count_of(ad, in) == count;
    };
    return std::ranges::all_of(after, [&](AdId newcomer) {
      const int count = home_of(newcomer) == slot ? none : problem_->count_of(newcomer, slot);
      if (count == none) return true;
      int room = rooms_[count];
      for (const AdId ad : before) room += is_counted(ad, slot, count);
      for (const AdId ad : after)
        room -= is_counted(ad, slot, count) && (home_of(ad) == slot || !is_counted(ad, home_of(ad), count));
      return room >= 0;
    });
  }

 private:
  const Problem* problem_;
  std::vector<int> rooms_;
};

}  // namespace spotplan::search

#pragma once

#include <optional>
#include <span>
#include <vector>

#include "model/packing.hpp"
#include "spotplan/schedule.hpp"

namespace spotplan::search {

// Points 3 and 4 of the objective. The smaller is the better.
struct Cost {
  std::int64_t moves = 0;
  Ms tardiness = 0;

  Cost& operator+=(const Cost& other) { return *this = {moves + other.moves, tardiness + other.tardiness}; }
  friend Cost operator+(Cost left, const Cost& right) { return left += right; }
  friend Cost operator-(const Cost& left, const Cost& right) {
    return {left.moves - right.moves, left.tardiness - right.tardiness};
  }
  auto operator<=>(const Cost&) const = default;
};

// What tells schedules of equal value apart: the previous schedule, and who is late.
class Preference {
 public:
  Preference(const Problem& problem, const std::optional<Lineup>& previous);
  // For a problem without waiting ads. Empty sequences mean that there is no previous schedule.
  Preference(const Problem& problem, Sequences previous);

  [[nodiscard]] bool is_warm() const { return !previous_.empty(); }
  // The ads that are still allowed where they were: without those that wait, and with them.
  [[nodiscard]] const Sequences& previous() const { return previous_; }
  [[nodiscard]] const Sequences& previous_with_waiting() const {
    return with_waiting_.empty() ? previous_ : with_waiting_;
  }
  [[nodiscard]] SlotId previous_home(AdId ad) const { return home_.empty() ? SlotId{} : home_[ad]; }
  [[nodiscard]] bool has_waiting() const { return !with_waiting_.empty(); }
  // Could the slot take the ad, and still take back the waiting ads that it had?
  [[nodiscard]] bool leaves_room_for_waiting(Packing& packing, AdId ad, SlotId slot) const;

  [[nodiscard]] int moves(AdId ad, SlotId slot) const {
    const SlotId home = previous_home(ad);
    return static_cast<int>(home != none && home != slot);
  }
  [[nodiscard]] Cost cost(AdId ad, SlotId slot, Moment end) const {
    return {moves(ad, slot), std::max<Ms>(0, end - problem_->ads[ad].due)};
  }
  [[nodiscard]] Cost cost(SlotId slot, std::span<const AdId> sequence) const {
    Cost total;
    each_end(*problem_, slot, sequence, [&](AdId ad, Moment end) { total += cost(ad, slot, end); });
    return total;
  }

 private:
  const Problem* problem_;
  Sequences previous_;
  Sequences with_waiting_;
  ByAd<SlotId> home_;
};

// Whether the ad is late, and more so than with every slot to itself.
inline bool is_later_than_alone(const Packing& packing, AdId ad) {
  return packing.lateness(ad) > std::max<Ms>(0, packing.problem().ads[ad].least_lateness);
}

// The counted ads that are not in their previous slot.
int moves_of(const Packing& packing, const Preference& preference);

// The ads that have moved, or are late and have a slot where they could be less so at no move. Worst first.
std::vector<AdId> could_do_better(const Packing& packing, const Preference& preference, Effort& effort);

}  // namespace spotplan::search

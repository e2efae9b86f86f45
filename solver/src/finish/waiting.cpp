#include "finish/waiting.hpp"

#include "finish/append_improvements.hpp"
#include "search/local/free_time_index.hpp"

namespace spotplan::search {
namespace {

// Changes of a sequence that leave the counted ads no worse off, and none that would gain at a slot's end.
class HarmlessChange {
 public:
  explicit HarmlessChange(Packing& packing)
      : problem_(packing.problem()), packing_(packing), lateness_(packing.value().lateness), worst_(problem_.counted) {
    unplaced_or_late_ = packing.unplaced();
    for (const AdId ad : unplaced_or_late_) worst_[ad] = never;
    for (const SlotId slot : problem_.slots.ids()) {
      each_end(problem_, slot, packing.sequence(slot), [&](AdId ad, Moment end) {
        if (problem_.waits(ad)) return;
        const Moment due = problem_.ads[ad].due;
        worst_[ad] = std::max(end, due + std::min<Ms>(0, lateness_));
        if (end > due) unplaced_or_late_.push_back(ad);
      });
    }
  }

  bool try_put(SlotId slot, const std::vector<AdId>& sequence) {
    if (!packing_.accepts(slot, sequence)) return false;
    bool harmless = true;
    each_end(problem_, slot, sequence,
             [&](AdId ad, Moment end) { harmless &= problem_.waits(ad) || end <= worst_[ad]; });
    if (!harmless) return false;
    before_ = packing_.sequence(slot);
    const Moment was_free_from = packing_.free_from(slot);
    packing_.put(slot, sequence);
    // No ad has left, so only an earlier end or a rule of sequence can open the slot to another.
    if (!problem_.has_sequence_rules && packing_.free_from(slot) >= was_free_from) return true;
    const auto gains = [&](AdId ad) {
      const auto gains_in = [&](SlotId other) { return would_gain(packing_, ad, other, worst_[ad], scratch_); };
      // A newcomer can free an ad that others needed for their places.
      if (packing_.home(ad) == slot) return problem_.has_sequence_rules && problem_.any_option(ad, forever, gains_in);
      const Ms length = problem_.ads[ad].length;
      return length <= packing_.free_time(slot) && packing_.free_from(slot) + length < worst_[ad] &&
             problem_.allows(ad, slot, forever) && gains_in(slot);
    };
    if (std::ranges::none_of(unplaced_or_late_, gains) && !lowers_lateness(slot)) return true;
    packing_.put(slot, before_);
    return false;
  }

  bool try_add(AdId ad, SlotId slot) {
    if (packing_.home(ad) != none) return true;  // With a partner.
    if (problem_.ads[ad].length > packing_.room(slot)) return false;
    sequence_ = packing_.sequence(slot);
    for (const AdId added : problem_.unit_of(ad)) sequence_.push_back(added);
    for (auto place = sequence_.end() - 1; !try_put(slot, sequence_); --place) {
      if (place == sequence_.begin()) return packing_.arrange(slot, sequence_) && try_put(slot, sequence_);
      std::iter_swap(place, place - 1);
    }
    return true;
  }

  // Even after the waiting ads that had the slot, and have no place yet, are back in it?
  bool could_add_beside(AdId ad, SlotId slot, const Sequences& previous) {
    if (previous.empty()) return true;
    const std::vector<AdId> own = packing_.sequence(slot);
    for (const AdId other : previous[slot]) {
      if (problem_.waits(other) && packing_.home(other) == none) try_add(other, slot);
    }
    const bool could = try_add(ad, slot);
    packing_.put(slot, own);
    return could;
  }

 private:
  // The bounds are for the counted ads alone. With a waiting one to help them to a place, they could do better.
  [[nodiscard]] bool lowers_lateness(SlotId slot) const {
    if (!problem_.has_sequence_rules) return false;
    bool had_latest = false;
    each_end(problem_, slot, before_,
             [&](AdId ad, Moment end) { had_latest |= end - problem_.ads[ad].due == lateness_; });
    return had_latest && packing_.value().lateness < lateness_;
  }

  const Problem& problem_;
  Packing& packing_;
  Ms lateness_;
  ByAd<Moment> worst_;                  // The latest that each may end.
  std::vector<AdId> unplaced_or_late_;  // Unplaced or late.
  std::vector<AdId> sequence_;
  std::vector<AdId> before_;
  std::vector<AdId> scratch_;
};

}  // namespace

void place_waiting(Packing& packing, const Preference& preference) {
  const Problem& problem = packing.problem();
  if (problem.counted == size_of(problem.ads)) return;
  std::vector<AdId> waiting = problem.waiting_ads().listed();
  std::erase_if(waiting, [&](AdId ad) { return packing.home(ad) != none; });
  std::ranges::stable_sort(
      waiting, {}, [&](AdId ad) { return std::pair(problem.ads[ad].due, preference.previous_home(ad) == none); });

  HarmlessChange change(packing);
  FreeTimeIndex any_room(packing);
  FreeTimeIndex ample_room(packing);
  for (const AdId ad : waiting) {
    const auto add = [&](SlotId slot) { return change.try_add(ad, slot); };
    const SlotId home = preference.previous_home(ad);
    if (home != none && add(home)) continue;
    const auto add_if_ample = [&](SlotId slot) {
      return slot != home && preference.leaves_room_for_waiting(packing, ad, slot) &&
             change.could_add_beside(ad, slot, preference.previous_with_waiting()) && add(slot);
    };
    if (!ample_room.any_option(ad, 0, add_if_ample)) any_room.any_option(ad, forever, add);
  }
  // A place can come within reach once others are there.
  for (bool placed_more = problem.has_sequence_rules; placed_more;) {
    FreeTimeIndex index(packing);
    placed_more = std::erase_if(waiting, [&](AdId ad) {
                    return packing.home(ad) != none ||
                           index.any_option(ad, forever, [&](SlotId slot) { return change.try_add(ad, slot); });
                  }) > 0;
  }
}

bool restore_previous_sequences(Packing& packing, const Preference& preference) {
  const Sequences& previous = preference.previous_with_waiting();
  std::optional<HarmlessChange> change;
  std::vector<AdId> sequence;
  bool changed = false;
  for (const SlotId slot : previous.ids()) {
    if (previous[slot] == packing.sequence(slot)) continue;
    sequence.clear();
    std::ranges::copy_if(previous[slot], std::back_inserter(sequence),
                         [&](AdId ad) { return packing.home(ad) == slot; });
    std::ranges::copy_if(packing.sequence(slot), std::back_inserter(sequence),
                         [&](AdId ad) { return preference.previous_home(ad) != slot; });
    if (sequence == packing.sequence(slot)) continue;
    if (!change) change.emplace(packing);
    changed |= change->try_put(slot, sequence);
  }
  return changed;
}

}  // namespace spotplan::search

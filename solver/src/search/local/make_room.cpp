#include "search/local/make_room.hpp"

namespace spotplan::search {
namespace {

class RoomMaker {
 public:
  explicit RoomMaker(Packing& packing)
      : problem_(packing.problem()), packing_(packing), reached_(problem_.counted, none) {}

  bool place(AdId ad) {
    steps_.assign(1, {ad, none});
    reached_[ad] = ad;
    looks_left_ = tuning::slots_looked_at_to_make_room;
    for (int step = 0; step < size_of(steps_) && looks_left_ > 0; ++step) {
      // The shortest is the likeliest to find free time.
      const auto length = [&](const Step& each) { return problem_.ads[each.ad].length; };
      std::iter_swap(steps_.begin() + step, std::ranges::min_element(steps_.begin() + step, steps_.end(), {}, length));
      const auto [moved, parent] = steps_[step];
      if (step > 0 && !arrange(packing_.home(moved), steps_[parent].ad, moved)) {
        reached_[moved] = none;
        --looks_left_;
        continue;
      }
      const Ms limit = std::min(packing_.limit(), step == 0 ? forever : std::max<Ms>(0, packing_.lateness(moved)));
      if (problem_.any_option(moved, limit, [&](SlotId slot) { return look_at(step, slot); })) break;
    }
    return packing_.home(ad) != none;
  }

 private:
  // The ad makes way for that of the parent.
  struct Step {
    AdId ad;
    int parent = none;
  };

  bool arrange(SlotId slot, AdId entering, AdId leaving) {
    sequence_ = packing_.sequence(slot);
    std::erase(sequence_, leaving);
    sequence_.push_back(entering);
    return packing_.arrange(slot, sequence_);
  }

  bool look_at(int step, SlotId slot) {
    if (--looks_left_ < 0) return true;
    if (size_of(packing_.sequence(slot)) > tuning::longest_quick_sequence) return false;
    for (int earlier = step; earlier > 0; earlier = steps_[earlier].parent) {
      if (packing_.home(steps_[earlier].ad) == slot) return false;
    }
    const AdId ad = steps_[step].ad;
    const Ms short_by = problem_.ads[ad].length - packing_.room(slot);
    if (short_by <= 0 && arrange(slot, ad, none)) return apply(step, slot);
    for (const AdId other : packing_.sequence(slot)) {
      if (reached_[other] == steps_.front().ad || problem_.ads[other].length < short_by) continue;
      reached_[other] = steps_.front().ad;
      steps_.push_back({other, step});
    }
    return false;
  }

  // Each step was tried alone. Together they can still break a constraint across slots.
  bool apply(int step, SlotId last) {
    std::vector<SlotId> slots;
    std::vector<std::vector<AdId>> sets;
    AdId leaving;
    for (SlotId slot = last; step != none; step = steps_[step].parent) {
      arrange(slot, steps_[step].ad, leaving);
      slots.push_back(slot);
      sets.push_back(sequence_);
      leaving = steps_[step].ad;
      slot = packing_.home(leaving);
    }
    return packing_.try_replace(slots, sets);
  }

  const Problem& problem_;
  Packing& packing_;
  ByAd<AdId> reached_;  // By the search for which ad.
  std::vector<Step> steps_;
  std::vector<AdId> sequence_;
  int looks_left_ = 0;
};

}  // namespace

void make_room_for_unplaced(Packing& packing) {
  if (packing.loss().weight == 0) return;
  RoomMaker maker(packing);
  for (const AdId ad : packing.unplaced()) {
    if (packing.sequencer().effort().stopped() || !maker.place(ad)) return;
  }
}

}  // namespace spotplan::search

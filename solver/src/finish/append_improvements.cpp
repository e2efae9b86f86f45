#include "finish/append_improvements.hpp"

#include <compare>

#include "model/conflicts.hpp"
#include "model/preference.hpp"
#include "search/local/free_time_index.hpp"

namespace spotplan::search {
namespace {

class Appending {
 public:
  explicit Appending(Packing& packing) : problem_(packing.problem()), packing_(packing) {}

  // True if it changed something. The index is exact in a round that changes nothing.
  bool run_round() {
    FreeTimeIndex index(packing_);
    index.look_only_at_ends();
    bool changed = append_unplaced(index);
    for (const AdId ad : problem_.counted_ads()) changed |= is_later_than_alone(packing_, ad) && append_late(index, ad);
    return changed;
  }

 private:
  struct Ending {
    Moment end;
    SlotId slot;
    auto operator<=>(const Ending&) const = default;
  };

  // The other slot at whose end the ad ends soonest, if that is before `before`.
  Ending best_ending(FreeTimeIndex& index, AdId ad, Moment before) const {
    Ending best{before};
    if (!problem_.on(ad).linked.empty()) return best;
    const Moment due = problem_.ads[ad].due;
    Ms limit = std::min(before - due - 1, forever);
    index.any_option(ad, limit, [&](SlotId slot) {
      if (slot == packing_.home(ad)) return false;
      const Moment end = packing_.end_if_appended(ad, slot);
      if (end == never && !packing_.sequencer().may_be_followed(packing_.sequence(slot))) index.pass_over(slot);
      best = std::min(best, {end, slot});
      limit = std::min(limit, best.end - due - 1);
      return best.end - due <= problem_.ads[ad].least_lateness;
    });
    return best;
  }

  bool append_unplaced(FreeTimeIndex& index) {
    std::vector<AdId> unplaced = packing_.unplaced();
    std::ranges::stable_sort(unplaced, std::greater{}, [&](AdId ad) { return Loss{}.with(problem_.ads[ad]); });
    bool changed = false;
    for (const AdId ad : unplaced) {
      const SlotId slot = best_ending(index, ad, never).slot;
      changed |= slot != none && packing_.try_append(ad, slot);
    }
    return changed;
  }

  const std::vector<SlotId>& slots_under(int limit) {
    if (slots_under_.empty()) {
      slots_under_.resize(problem_.airtime_limits.size());
      for (const SlotId slot : problem_.slots.ids()) {
        for (const int own : problem_.slots[slot].limits) slots_under_[own].push_back(slot);
        for (const Share& share : problem_.slots[slot].shares) slots_under_[share.limit].push_back(slot);
      }
    }
    return slots_under_[limit];
  }

  // The index cannot know of the slots that the ad's own going opens to it: those that share an airtime limit with its
  // slot, and those from which it has kept others like it.
  void add_slots_opened_by(AdId ad, Moment before) {
    const SlotId home = packing_.home(ad);
    const Ms length = problem_.ads[ad].length;
    const auto add = [&](SlotId slot, Ms /*distance*/ = 0) {
      if (slot != home && packing_.free_from(slot) + length < before && packing_.free_time(slot) >= length &&
          problem_.allows(ad, slot, forever))
        candidates_.push_back(slot);
      return false;
    };
    for (const int limit : problem_.slots[home].limits) std::ranges::for_each(slots_under(limit), add);
    for (const Share& share : problem_.slots[home].shares) std::ranges::for_each(slots_under(share.limit), add);
    any_slot_within(problem_, home, problem_.on(ad).reach, add);
  }

  bool append_late(FreeTimeIndex& index, AdId ad) {
    const Moment end = problem_.ads[ad].due + packing_.lateness(ad);
    const SlotId home = packing_.home(ad);
    const SlotId likely = best_ending(index, ad, end).slot;
    candidates_.clear();
    if (likely != none) candidates_.push_back(likely);
    add_slots_opened_by(ad, end);
    if (candidates_.empty()) return false;
    with_ = without_ = packing_.sequence(home);
    std::erase(without_, ad);
    if (!packing_.accepts(home, without_)) return false;
    packing_.put(home, without_);
    Ending best{end};
    const auto consider = [&](SlotId slot) { best = std::min(best, {packing_.end_if_appended(ad, slot), slot}); };
    std::ranges::for_each(candidates_, consider);
    // The ads that move up can take more of a limit than the one that left gave back.
    if (best.slot == none && likely != none) problem_.each_option(ad, end - problem_.ads[ad].due, consider);
    if (best.slot != none) return packing_.try_append(ad, best.slot);
    packing_.put(home, with_);
    return false;
  }

  const Problem& problem_;
  Packing& packing_;
  std::vector<std::vector<SlotId>> slots_under_;  // For each airtime limit.
  std::vector<SlotId> candidates_;
  std::vector<AdId> with_;
  std::vector<AdId> without_;
};

}  // namespace

bool would_gain(Packing& packing, AdId ad, SlotId slot, Moment before, std::vector<AdId>& sequence) {
  const SlotId home = packing.home(ad);
  if (home == none) return packing.end_if_appended(ad, slot) < before;
  if (home == slot || packing.problem().ads[ad].length > packing.free_time(slot)) return false;
  // It takes its airtime along, which matters under an airtime limit.
  const std::vector<AdId> own = packing.sequence(home);
  sequence = own;
  std::erase(sequence, ad);
  if (!packing.accepts(home, sequence)) return false;
  packing.put(home, sequence);
  const bool gains = packing.end_if_appended(ad, slot) < before;
  packing.put(home, own);
  return gains;
}

// Each step places one more ad, or makes one end earlier and none later, so this ends.
void append_improvements(Packing& packing) {
  packing.set_limit(forever);
  for (Appending appending(packing); appending.run_round();) {
  }
}

}  // namespace spotplan::search

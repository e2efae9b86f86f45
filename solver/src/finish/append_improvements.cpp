#include "finish/append_improvements.hpp"

#include "search/local/append.hpp"
#include "search/local/free_time_index.hpp"

namespace spotplan::search {
namespace {

// The slot at whose end the ad ends soonest, if that is before `before`.
SlotId best_end(const Packing& packing, FreeTimeIndex& index, AdId ad, Moment before, std::vector<AdId>& sequence) {
  const Problem& problem = packing.problem();
  SlotId best;
  index.any_option(ad, before == never ? forever : before - problem.ads[ad].due, [&](SlotId slot) {
    if (problem.slots[slot].start + problem.ads[ad].length >= before) return true;
    if (const Moment end = end_if_appended(packing, ad, slot, sequence); end < before) {
      before = end;
      best = slot;
    }
    return false;
  });
  return best;
}

void append(Packing& packing, AdId ad, SlotId slot) {
  std::vector<AdId> sequence = packing.sequence(slot);
  sequence.push_back(ad);
  packing.put(slot, sequence);
}

bool append_unplaced(Packing& packing, FreeTimeIndex& index) {
  const Problem& problem = packing.problem();
  std::vector<AdId> unplaced = packing.unplaced();
  std::ranges::stable_sort(unplaced, std::greater{}, [&](AdId ad) { return Loss{}.with(problem.ads[ad]); });
  std::vector<AdId> sequence;
  bool changed = false;
  for (const AdId ad : unplaced) {
    const SlotId slot = best_end(packing, index, ad, never, sequence);
    if (slot != none) append(packing, ad, slot);
    changed |= slot != none;
  }
  return changed;
}

bool append_one_late(Packing& packing, FreeTimeIndex& index, SlotId slot, std::vector<AdId>& sequence,
                     std::vector<AdId>& own) {
  const Problem& problem = packing.problem();
  bool moved = false;
  own = packing.sequence(slot);
  each_end(problem, slot, own, [&](AdId ad, Moment end) {
    if (moved || end - problem.ads[ad].due <= std::max<Ms>(0, problem.ads[ad].least_lateness)) return;
    // Taking it out costs time in proportion to its slot, so first see whether any other has the time free.
    if (!index.any_option(ad, end - problem.ads[ad].due - 1, [&](SlotId other) {
          return other != slot && packing.free_time(other) >= problem.ads[ad].length;
        }))
      return;
    sequence = own;
    std::erase(sequence, ad);
    if (!packing.accepts(slot, sequence)) return;
    packing.put(slot, sequence);
    const SlotId better = best_end(packing, index, ad, end, sequence);
    moved = better != none;
    if (moved) return append(packing, ad, better);
    packing.put(slot, own);
  });
  return moved;
}

}  // namespace

bool would_gain(Packing& packing, AdId ad, SlotId slot, Moment before, std::vector<AdId>& sequence) {
  const SlotId home = packing.home(ad);
  if (home == none) return end_if_appended(packing, ad, slot, sequence) < before;
  if (home == slot || packing.problem().ads[ad].length > packing.free_time(slot)) return false;
  // It takes its airtime along, which matters under an airtime limit.
  const std::vector<AdId> own = packing.sequence(home);
  sequence = own;
  std::erase(sequence, ad);
  if (!packing.accepts(home, sequence)) return false;
  packing.put(home, sequence);
  const bool gains = end_if_appended(packing, ad, slot, sequence) < before;
  packing.put(home, own);
  return gains;
}

// Each step places one more ad, or makes one end earlier and none later, so this ends.
void append_improvements(Packing& packing) {
  packing.set_limit(forever);
  std::vector<AdId> sequence;
  std::vector<AdId> own;
  for (bool changed = true; changed;) {
    FreeTimeIndex index(packing);  // It is exact in the last round, which changes nothing.
    changed = append_unplaced(packing, index);
    for (const SlotId slot : packing.sequences().ids()) {
      while (append_one_late(packing, index, slot, sequence, own)) changed = true;
    }
  }
}

}  // namespace spotplan::search

#include "finish/promise.hpp"

namespace spotplan::search {
namespace {

// The slot at whose end the ad ends soonest, if that is before `before`.
int best_end(const Packing& packing, int ad, Ms before, std::vector<int>& order) {
  const Problem& problem = packing.problem();
  int best = none;
  problem.any_option(ad, forever, [&](int slot) {
    if (problem.slots[slot].start + problem.ads[ad].length >= before) return true;
    if (const std::optional<Ms> end = end_if_appended(packing, ad, slot, order); end && *end < before) {
      before = *end;
      best = slot;
    }
    return false;
  });
  return best;
}

void append(Packing& packing, int ad, int slot) {
  std::vector<int> order = packing.order(slot);
  order.push_back(ad);
  packing.put(slot, order);
}

bool append_unplaced(Packing& packing) {
  const Problem& problem = packing.problem();
  std::vector<int> unplaced = packing.unplaced();
  std::ranges::stable_sort(unplaced, std::greater{}, [&](int ad) { return Loss{}.with(problem.ads[ad]); });
  std::vector<int> order;
  bool changed = false;
  for (const int ad : unplaced) {
    const int slot = best_end(packing, ad, forever, order);
    if (slot != none) append(packing, ad, slot);
    changed |= slot != none;
  }
  return changed;
}

bool append_one_late(Packing& packing, int slot, std::vector<int>& order, std::vector<int>& own) {
  const Problem& problem = packing.problem();
  bool moved = false;
  own = packing.order(slot);
  each_end(problem, slot, own, [&](int ad, Ms end) {
    if (moved || end - problem.ads[ad].due <= std::max<Ms>(0, problem.ads[ad].least_lateness)) return;
    order = own;
    std::erase(order, ad);
    if (!packing.accepts(slot, order)) return;
    packing.put(slot, order);
    const int better = best_end(packing, ad, end, order);
    moved = better != none;
    if (moved) return append(packing, ad, better);
    packing.put(slot, own);
  });
  return moved;
}

}  // namespace

std::optional<Ms> end_if_appended(const Packing& packing, int ad, int slot, std::vector<int>& order) {
  if (packing.problem().ads[ad].length > packing.room(slot)) return {};
  order = packing.order(slot);
  order.push_back(ad);
  if (!packing.accepts(slot, order)) return {};
  Ms last_end = 0;
  each_end(packing.problem(), slot, order, [&](int, Ms end) { last_end = end; });
  return last_end;
}

bool would_gain(Packing& packing, int ad, int slot, Ms before, std::vector<int>& order) {
  const int home = packing.home(ad);
  if (home == none) return end_if_appended(packing, ad, slot, order).value_or(forever) < before;
  if (home == slot || packing.problem().ads[ad].length > packing.free_time(slot)) return false;
  // It takes its airtime along, which matters under an hourly cap.
  const std::vector<int> own = packing.order(home);
  order = own;
  std::erase(order, ad);
  if (!packing.accepts(home, order)) return false;
  packing.put(home, order);
  const bool gains = end_if_appended(packing, ad, slot, order).value_or(forever) < before;
  packing.put(home, own);
  return gains;
}

// Each step places one more ad, or makes one end earlier and none later, so this ends.
void keep_the_promise(Packing& packing) {
  packing.set_limit(forever);
  std::vector<int> order;
  std::vector<int> own;
  for (bool changed = true; changed;) {
    changed = append_unplaced(packing);
    for (int slot = 0; slot < size_of(packing.orders()); ++slot) {
      while (append_one_late(packing, slot, order, own)) changed = true;
    }
  }
}

}  // namespace spotplan::search

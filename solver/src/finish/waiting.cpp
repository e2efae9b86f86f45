#include "finish/waiting.hpp"

#include <numeric>

#include "finish/promise.hpp"

namespace spotplan::search {
namespace {

// Changes of order that leave the counted ads no worse off, and the promise kept.
class HarmlessChange {
 public:
  explicit HarmlessChange(Packing& packing)
      : problem_(packing.problem()), packing_(packing), lateness_(packing.value().lateness), worst_(problem_.counted) {
    wanting_ = packing.unplaced();
    for (const int ad : wanting_) worst_[ad] = forever;
    for (int slot = 0; slot < size_of(problem_.slots); ++slot) {
      each_end(problem_, slot, packing.order(slot), [&](int ad, Ms end) {
        if (ad >= problem_.counted) return;
        const Ms due = problem_.ads[ad].due;
        worst_[ad] = std::max(end, due + std::min<Ms>(0, lateness_));
        if (end > due) wanting_.push_back(ad);
      });
    }
  }

  bool try_put(int slot, const std::vector<int>& order) {
    if (!packing_.accepts(slot, order)) return false;
    bool harmless = true;
    each_end(problem_, slot, order, [&](int ad, Ms end) { harmless &= ad >= problem_.counted || end <= worst_[ad]; });
    if (!harmless) return false;
    before_ = packing_.order(slot);
    packing_.put(slot, order);
    const auto gains = [&](int ad) {
      const auto gains_in = [&](int other) { return would_gain(packing_, ad, other, worst_[ad], scratch_); };
      // New company can free an ad that others needed for their positions.
      if (packing_.home(ad) == slot) return problem_.has_order_rules && problem_.any_option(ad, forever, gains_in);
      return problem_.allows(ad, slot, forever) && gains_in(slot);
    };
    if (std::ranges::none_of(wanting_, gains) && !lowers_lateness(slot)) return true;
    packing_.put(slot, before_);
    return false;
  }

  bool try_add(int ad, int slot) {
    if (problem_.ads[ad].length > packing_.room(slot)) return false;
    order_ = packing_.order(slot);
    order_.push_back(ad);
    for (auto place = order_.end() - 1; !try_put(slot, order_); --place) {
      if (place == order_.begin()) return packing_.arrange(slot, order_) && try_put(slot, order_);
      std::iter_swap(place, place - 1);
    }
    return true;
  }

  // Even after the waiting ads that had the slot, and have no place yet, are back in it?
  bool could_add_beside(int ad, int slot, const Orders& previous) {
    if (previous.empty()) return true;
    const std::vector<int> own = packing_.order(slot);
    for (const int other : previous[slot]) {
      if (other >= problem_.counted && packing_.home(other) == none) try_add(other, slot);
    }
    const bool could = try_add(ad, slot);
    packing_.put(slot, own);
    return could;
  }

 private:
  // The bounds are for the counted ads alone. With a waiting one as company for a position, they could do better.
  [[nodiscard]] bool lowers_lateness(int slot) const {
    if (!problem_.has_order_rules) return false;
    bool had_latest = false;
    each_end(problem_, slot, before_, [&](int ad, Ms end) { had_latest |= end - problem_.ads[ad].due == lateness_; });
    return had_latest && packing_.value().lateness < lateness_;
  }

  const Problem& problem_;
  Packing& packing_;
  Ms lateness_;
  std::vector<Ms> worst_;     // The latest that each may end.
  std::vector<int> wanting_;  // Unplaced or late.
  std::vector<int> order_;
  std::vector<int> before_;
  std::vector<int> scratch_;
};

}  // namespace

void place_waiting(Packing& packing, const Preference& preference) {
  const Problem& problem = packing.problem();
  if (problem.counted == size_of(problem.ads)) return;
  std::vector<int> waiting(problem.ads.size() - problem.counted);
  std::iota(waiting.begin(), waiting.end(), problem.counted);
  std::erase_if(waiting, [&](int ad) { return packing.home(ad) != none; });
  std::ranges::stable_sort(
      waiting, {}, [&](int ad) { return std::pair(problem.ads[ad].due, preference.previous_home(ad) == none); });

  HarmlessChange change(packing);
  for (const int ad : waiting) {
    const auto add = [&](int slot) { return change.try_add(ad, slot); };
    const int home = preference.previous_home(ad);
    if (home != none && add(home)) continue;
    const auto add_if_ample = [&](int slot) {
      return slot != home && preference.spares_waiting(packing, ad, slot) &&
             change.could_add_beside(ad, slot, preference.previous_with_waiting()) && add(slot);
    };
    if (!problem.any_option(ad, 0, add_if_ample)) problem.any_option(ad, forever, add);
  }
  // A position can come within reach once others are there.
  for (bool placed_more = problem.has_order_rules; placed_more;) {
    placed_more = std::erase_if(waiting, [&](int ad) {
                    return packing.home(ad) != none ||
                           problem.any_option(ad, forever, [&](int slot) { return change.try_add(ad, slot); });
                  }) > 0;
  }
}

bool restore_previous_orders(Packing& packing, const Preference& preference) {
  const Orders& previous = preference.previous_with_waiting();
  std::optional<HarmlessChange> change;
  std::vector<int> order;
  bool changed = false;
  for (int slot = 0; slot < size_of(previous); ++slot) {
    if (previous[slot] == packing.order(slot)) continue;
    order.clear();
    std::ranges::copy_if(previous[slot], std::back_inserter(order), [&](int ad) { return packing.home(ad) == slot; });
    std::ranges::copy_if(packing.order(slot), std::back_inserter(order),
                         [&](int ad) { return preference.previous_home(ad) != slot; });
    if (order == packing.order(slot)) continue;
    if (!change) change.emplace(packing);
    changed |= change->try_put(slot, order);
  }
  return changed;
}

}  // namespace spotplan::search

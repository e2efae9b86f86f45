#include "finish/spread.hpp"

#include <algorithm>
#include <array>
#include <compare>

#include "model/tuning.hpp"
#include "support/random.hpp"

namespace spotplan::search {
namespace {

class Spreading {
 public:
  Spreading(Packing& packing, const Preference& preference, Effort& effort)
      : problem_(packing.problem()), packing_(packing), preference_(preference), effort_(effort) {}

  // Tries the ad's best moves, and swaps too if asked. True if one is made.
  bool improve(AdId ad, bool with_swaps) {
    const SlotId home = packing_.home(ad);
    if (home == none || !problem_.leads_its_unit(ad) || preference_.previous_home(ad) == home) return false;
    candidates_.clear();
    const auto options = problem_.options_within(ad, packing_.limit());
    const Ms length = problem_.length_of(problem_.unit_of(ad));
    const int count = size_of(options);
    for (int k = 0; k < std::min(count, tuning::slots_tried_for_spreading); ++k) {
      const SlotId slot{options[count > tuning::slots_tried_for_spreading ? random_.below(count) : k]};
      effort_.spend(1);
      if (slot == home || !Problem::fits_alone(problem_.ads[ad], problem_.slots[slot], packing_.limit())) continue;
      consider(home, slot, length, none);
      if (!with_swaps) continue;
      effort_.spend(size_of(packing_.sequence(slot)));
      for (const AdId other : packing_.sequence(slot)) {
        if (preference_.previous_home(other) != slot) consider(home, slot, length - problem_.ads[other].length, other);
      }
    }
    std::ranges::sort(candidates_);
    candidates_.resize(std::min<std::size_t>(candidates_.size(), tuning::most_invalid_moves));
    return std::ranges::any_of(
        candidates_, [&](const Candidate& candidate) { return try_exchange(ad, candidate.slot, candidate.other); });
  }

 private:
  struct Candidate {
    double change = 0;
    SlotId slot;
    AdId other;
    auto operator<=>(const Candidate&) const = default;
  };

  [[nodiscard]] double change_in(SlotId id, Ms growth) const {
    const Slot& slot = problem_.slots[id];
    const auto load = static_cast<double>(slot.capacity - packing_.free_time(id));
    return static_cast<double>(growth) * (2 * load + static_cast<double>(growth)) /
           static_cast<double>(slot.end - slot.start);
  }

  void consider(SlotId from, SlotId to, Ms shifted, AdId other) {
    if (shifted > packing_.free_time(to) || -shifted > packing_.free_time(from)) return;
    constexpr double rounding = 1e-6;
    const double change = change_in(from, -shifted) + change_in(to, shifted);
    if (change < -rounding) candidates_.push_back({change, to, other});
  }

  bool try_exchange(AdId ad, SlotId slot, AdId other) {
    const std::array slots{packing_.home(ad), slot};
    if (other != none && !problem_.allows(other, slots[0], packing_.limit())) return false;
    std::vector<std::vector<AdId>> before{packing_.sequence(slots[0]), packing_.sequence(slot)};
    std::vector<std::vector<AdId>> after = before;
    for (const AdId member : problem_.unit_of(ad)) {
      std::erase(after[0], member);
      after[1].push_back(member);
    }
    if (other != none) {
      std::erase(after[1], other);
      after[0].push_back(other);
    }
    effort_.spend(30);
    const auto cost_of = [&](const auto& sets) {
      return preference_.cost(slots[0], sets[0]) + preference_.cost(slot, sets[1]);
    };
    if (!packing_.try_replace(slots, after)) return false;
    if (cost_of(after) <= cost_of(before)) return true;
    packing_.put(slot, {});
    packing_.put(slots[0], before[0]);
    packing_.put(slot, before[1]);
    return false;
  }

  const Problem& problem_;
  Packing& packing_;
  const Preference& preference_;
  Effort& effort_;
  Random random_;
  std::vector<Candidate> candidates_;
};

}  // namespace

void spread_evenly(Packing& packing, const Preference& preference, Effort& effort) {
  const Effort::Allowance allowance(effort, tuning::spreading_work.for_ads(packing.problem().counted));
  Spreading spreading(packing, preference, effort);
  for (const bool with_swaps : {false, true}) {
    for (bool improved = true; improved;) {
      improved = false;
      for (const AdId ad : packing.problem().counted_ads())
        improved |= !effort.used_up() && spreading.improve(ad, with_swaps);
    }
  }
}

}  // namespace spotplan::search

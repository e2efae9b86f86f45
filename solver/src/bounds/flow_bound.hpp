#pragma once

#include <optional>
#include <vector>

#include "bounds/flow.hpp"

namespace spotplan::search {

// No schedule within the budget is less late than `lateness`, and the ads of `core` are enough to show it.
struct LatenessBound {
  Ms lateness = -forever;
  std::vector<AdId> core;
  std::vector<double> prices;  // Of the core, if that took more than the flow.
};

// The least multiple of the step in (low, high] that passes, given that `low` fails and `high` passes.
// The answer is mostly near `low`, so it leaps up from there, further each time, before it bisects.
template <class Passes>
Ms least_passing_above(Ms low, Ms high, Ms step, Ms first_leap, Passes passes) {
  Ms leap = std::max(step, first_leap / step * step);
  for (; low + leap < high && !passes(low + leap); leap *= 4) low += leap;
  high = std::min(high, low + leap);
  while (high - low > step) {
    const Ms middle = low + (high - low) / step / 2 * step;
    (passes(middle) ? high : low) = middle;
  }
  return high;
}

// A limit that restricts nothing.
Ms loosest_limit(const Problem& problem);

class FlowBound {
 public:
  FlowBound(const Problem& problem, Effort& effort) : problem_(&problem), effort_(&effort), flow_(problem, effort) {}

  // The least limit above `from` at which all the ads fit when split, with the cut that rules out a lower one.
  // Nothing if they fit at `from`; a lateness of `forever` if they never do. The flow starts from `start`.
  std::optional<LatenessBound> raise_for_all(Ms from, const Sequences& start);

  // No schedule that answers the question leaves out less weight; above the budget if there is none.
  Weight least_weight(const Question& question);
  // The same for some of the ads, as `tight_ads` lists them. It holds for all.
  Weight least_weight(const Question& question, std::span<const AdId> ads);
  // After `least_weight`: those that lacked room, and those in their way.
  [[nodiscard]] std::vector<AdId> tight_ads() const;
  // After `least_weight`: for each ad, the weight that its room is worth to others. Zero where room is ample.
  [[nodiscard]] const std::vector<double>& prices() const { return prices_; }

  // False if these ads, even when split, have more length than their slots can give them.
  bool has_room_for(const std::vector<AdId>& ads, Ms limit);

 private:
  struct Claim {
    int airtime_limit = none;
    SlotId slot;
    Stretch stretch;
    Ms length = 0;
  };

  const std::vector<std::pair<AdId, Ms>>& demands_of(const std::vector<AdId>& ads);
  void add_ads_like(AdId stuck, std::vector<AdId>& cut) const;

  const Problem* problem_;
  Effort* effort_;
  Flow flow_;
  std::vector<std::pair<AdId, Ms>> demands_;
  std::vector<Claim> claims_;
  std::vector<Ms> whole_claims_;
  std::vector<AdId> by_density_;
  std::vector<double> prices_;
};

}  // namespace spotplan::search

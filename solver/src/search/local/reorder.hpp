#pragma once

#include <vector>

#include "model/preference.hpp"

namespace spotplan::search {

// Orders within one slot, for the least summed lateness.
class Reorderer {
 public:
  Reorderer(Packing& packing, const Preference& preference, Effort& effort)
      : packing_(&packing), preference_(&preference), effort_(&effort) {}

  // Moves one ad at a time within an order that the slot accepts, for as long as that helps. Returns its cost.
  Cost improve(SlotId slot, std::vector<AdId>& sequence);
  // Adds the ad to these where it costs least. Nothing if the slot accepts no order of them.
  std::optional<Cost> insert(SlotId slot, std::vector<AdId>& sequence, AdId ad);

 private:
  bool move_one(SlotId slot, std::vector<AdId>& sequence, Cost& cost);

  Packing* packing_;
  const Preference* preference_;
  Effort* effort_;
  std::vector<AdId> tried_;
  std::vector<AdId> best_;
};

}  // namespace spotplan::search

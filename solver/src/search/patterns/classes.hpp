#pragma once

#include <optional>
#include <vector>

#include "model/effort.hpp"
#include "model/question.hpp"

namespace spotplan::search {

// The ads and the slots that nothing tells apart within one lateness limit. For a problem without rules.
struct Classes {
  struct OfSlots {
    std::vector<SlotId> slots;
    std::vector<int> ad_classes;  // Those that it can take, in their natural sequence.
    Ms capacity = 0;              // None of those may end later.
  };

  std::vector<std::vector<AdId>> of_ads;
  std::vector<OfSlots> of_slots;
  ByAd<int> class_of;
};

// Nothing if they are too many for a linear program, or the slots too long for exact knapsacks.
std::optional<Classes> classes_of(const Problem& problem, Ms limit, Effort& effort);

}  // namespace spotplan::search

#pragma once

#include <vector>

#include "model/problem.hpp"

namespace spotplan::search {

// Some ads and slots that no option or constraint ties to the others, as a problem of their own. The least loss of
// the whole is the sum of its parts', and its least lateness the largest of theirs.
struct Part {
  Problem problem;  // It points into the whole. Waiting ads are in no part.
  ByAd<AdId> whole_ads;
  BySlot<SlotId> whole_slots;
};

struct Partition {
  std::vector<Part> parts;  // None if the problem is all of one piece.
  ByAd<AdId> ad_in_part;
  BySlot<SlotId> slot_in_part;

  // The part's share of a schedule of the whole.
  [[nodiscard]] Sequences project(const Part& part, const Sequences& whole) const;
};

// The connected components, by union-find over the slots.
Partition split_into_parts(const Problem& whole);

}  // namespace spotplan::search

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
  Ms limit = forever;       // No part has a schedule that is later.
  ByAd<AdId> ad_in_part;
  BySlot<SlotId> slot_in_part;

  // The part's share of a schedule of the whole, without what is too late for it.
  [[nodiscard]] Sequences project(const Part& part, const Sequences& whole) const;
};

// The connected components, by union-find over the slots. Under a limit, each ad expires when it is that late, which
// can leave the days of a week with nothing in common. Each ad must have an option within it.
Partition split_into_parts(const Problem& whole, Ms limit);

// The ads in the largest of those parts, for far less work.
int size_of_largest_part(const Problem& whole, Ms limit);

}  // namespace spotplan::search

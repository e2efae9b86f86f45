#pragma once

#include <vector>

#include "model/packing.hpp"

namespace spotplan::search {

// When the ad would end, were it put at the end of the slot; `sequence` is then that sequence. `never` if it cannot go
// there.
inline Moment end_if_appended(const Packing& packing, AdId ad, SlotId slot, std::vector<AdId>& sequence) {
  if (packing.problem().ads[ad].length > packing.room(slot)) return never;
  sequence = packing.sequence(slot);
  sequence.push_back(ad);
  if (!packing.accepts(slot, sequence)) return never;
  Moment last_end;
  each_end(packing.problem(), slot, sequence, [&](AdId, Moment end) { last_end = end; });
  return last_end;
}

}  // namespace spotplan::search

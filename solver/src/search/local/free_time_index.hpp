#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "model/packing.hpp"
#include "model/tuning.hpp"

namespace spotplan::search {

// Walks an ad's options, and in a long list passes over the slots with too little free time in logarithmic time. So
// first fit stays near-linear when very many ads may air anywhere. It is a tree of maxima over the problem's lists,
// corrected on each visit, and may miss a slot whose free time has grown since.
class FreeTimeIndex {
 public:
  explicit FreeTimeIndex(const Packing& packing) : packing_(packing), problem_(packing.problem()) {}

  // As Problem::any_option.
  template <class Visit>
  bool any_option(AdId id, Ms limit, Visit visit) {
    const Ad& ad = problem_.ads[id];
    // Building the tree pays only once walking has cost as much.
    const bool is_long = ad.end_option - ad.first_option > tuning::longest_walked_list;
    if (!problem_.hooks.as_if_large && (!is_long || walked_ < problem_.options.size())) {
      return problem_.any_option(id, limit, [&](SlotId slot) {
        ++walked_;
        return visit(slot);
      });
    }
    if (tree_.empty()) build();
    for (std::size_t k = next_with(ad.length, ad.first_option); k < ad.end_option; k = next_with(ad.length, k + 1)) {
      const SlotId slot{problem_.options[k]};
      if (problem_.slots[slot].start + ad.length > ad.deadline(limit)) break;
      if (packing_.free_time(slot) < ad.length) {
        lower(k, packing_.free_time(slot));
      } else if (Problem::fits_alone(ad, problem_.slots[slot], limit) && visit(slot)) {
        return true;
      }
    }
    return false;
  }

 private:
  void build();
  void lower(std::size_t position, Ms free_time);
  [[nodiscard]] std::size_t next_with(Ms length, std::size_t position) const;

  const Packing& packing_;
  const Problem& problem_;
  std::size_t walked_ = 0;
  std::size_t leaves_ = 0;
  std::vector<std::int32_t> tree_;
};

}  // namespace spotplan::search

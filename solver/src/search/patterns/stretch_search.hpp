#pragma once

#include <optional>

#include "model/packing.hpp"
#include "search/patterns/pattern_search.hpp"

namespace spotplan::search {

// Tries to place everything, in a problem that is too large for one search over patterns. It takes a stretch of
// neighbouring slots around an ad that is left out, and schedules those anew with the rest fixed. A stretch that fails
// is tried again at another size.
class StretchSearch {
 public:
  // It starts from as much of `start` as keeps the limit.
  StretchSearch(const Problem& problem, Ms limit, const Sequences& start, Effort& effort);

  // Goes on until it leaves out less, or the effort is used up. `no` if a stretch has no schedule although its ads can
  // go nowhere else.
  Answer run();

  [[nodiscard]] const Packing& packing() const { return packing_; }
  // After `no`: the ads that showed it.
  [[nodiscard]] std::vector<AdId> core() const { return search_->core(); }

 private:
  void gather_slots(AdId seed, int wanted_ads);
  bool gather_ads(AdId seed);
  bool start_stretch();
  void adopt(const Sequences& found);

  const Problem* problem_;
  Effort* effort_;
  Packing packing_;
  Random random_;
  ByAd<int> failures_;
  Portion stretch_;
  BySlot<char> is_inside_;
  bool is_closed_ = false;  // None of its ads has a slot outside it.
  std::optional<PatternSearch> search_;
};

}  // namespace spotplan::search

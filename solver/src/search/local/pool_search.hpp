#pragma once

#include <cstdint>
#include <limits>
#include <span>
#include <vector>

#include "model/packing.hpp"
#include "search/local/best_subset.hpp"
#include "search/local/fullest_subset.hpp"
#include "support/random.hpp"

namespace spotplan::search {

// Local search with an ejection pool, for slots that are too full for moves and swaps. The schedule stays valid, and
// the ads that it lacks wait in a pool, where their values rise. A slot takes one of them, with the most valuable
// subset of its own ads and the pool's, and the rest go to the pool; so do ads in other slots that are in its way.
// Between such steps two slots are repacked, to gather their free time in one. Hard ads come to be worth more than easy
// ones, so the pool ends up with ads that fit.
//
// The values start as the lengths, or with a budget as the weights. Unless the schedule `may_get_worse`, those rise
// only enough to settle ties.
class PoolSearch {
 public:
  PoolSearch(const Problem& problem, Effort& effort);

  // Until the packing's loss is within the budget, or the effort is used up.
  void run(Packing& packing, const Loss& budget, bool may_get_worse);
  // The same, by placing all but `kept_out`. One of those may change places with an ad that is no heavier.
  void run_keeping_out(Packing& packing, const Loss& budget, std::vector<AdId>& kept_out);

 private:
  struct Refill {
    float gain = -std::numeric_limits<float>::infinity();
    SlotId slot;
    std::vector<AdId> ads;
    std::vector<AdId> ejected_elsewhere;
  };

  [[nodiscard]] float value_of(AdId id) const;
  [[nodiscard]] SlotId random_option(AdId id);
  [[nodiscard]] SlotId random_option_with_free_time(AdId ad);
  void note_free_time(SlotId slot);
  void list_options(AdId ad);
  void start(Packing& packing, bool has_budget, std::span<const AdId> kept_out);
  void try_keeping_out_another(std::vector<AdId>& kept_out);
  void step();
  void consider_refill(AdId ad, SlotId slot);
  [[nodiscard]] bool list_obstacles_elsewhere(AdId ad, SlotId slot);
  Ms room_after_ejecting(AdId ad, SlotId slot);
  void offer_pool(AdId ad, SlotId slot);
  [[nodiscard]] bool may_join(AdId ad, SlotId slot, std::span<const AdId> ads, AdId leaving = none) const;
  bool eject_until_valid(AdId ad, Refill& refill);
  void apply(Refill& refill);
  [[nodiscard]] bool is_too_long_to_repack(std::span<const AdId> ads) const;
  void gather_free_time(SlotId slot);
  void add_to_pool(AdId ad);

  const Problem* problem_;
  Effort* effort_;
  Packing* packing_ = nullptr;
  BestSubset subset_;
  FullestSubset fullest_;
  Random random_;
  bool has_budget_ = false;
  bool may_get_worse_ = false;
  float longest_ = 0;
  std::int64_t steps_ = 0;
  ByAd<float> rises_;
  std::vector<AdId> pool_;  // It may still hold some that have been placed since.
  ByAd<char> is_in_pool_;
  std::vector<SlotId> with_free_time_;  // Likewise.
  BySlot<char> is_listed_as_free_;
  std::vector<SlotId> options_;
  Refill best_;
  Refill tried_;
  std::vector<AdId> offered_;
  std::vector<AdId> before_;
  std::vector<std::vector<AdId>> pair_{2};
};

}  // namespace spotplan::search

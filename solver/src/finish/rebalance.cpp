#include "finish/rebalance.hpp"

#include "model/tuning.hpp"
#include "search/local/balancer.hpp"
#include "search/local/reorder.hpp"

namespace spotplan::search {
namespace {

class Rebalancing {
 public:
  Rebalancing(Packing& packing, const Preference& preference, Effort& effort)
      : problem_(packing.problem()),
        packing_(packing),
        preference_(preference),
        effort_(effort),
        reorderer_(packing, preference, effort),
        balancer_(problem_, preference, effort) {
    balancer_.start(packing, {packing.limit(), packing.loss()}, {});
  }

  // True if the cost fell.
  bool try_elsewhere(AdId ad);

 private:
  [[nodiscard]] SlotId better_slot(AdId ad);
  std::optional<Cost> adopt(const std::vector<Exchange>& done);

  const Problem& problem_;
  Packing& packing_;
  const Preference& preference_;
  Effort& effort_;
  Reorderer reorderer_;
  Balancer balancer_;
  Random random_;
  std::vector<SlotId> touched_;
  std::vector<AdId> sequence_;
  std::vector<std::vector<AdId>> before_;
};

SlotId Rebalancing::better_slot(AdId ad) {
  const Draft& draft = balancer_.draft();
  const double own = balancer_.secondary_cost(ad, draft.home(ad));
  SlotId chosen;
  int better = 0;
  for (const SlotId place : draft.options(ad)) {
    if (draft.places().is_slot(place) && balancer_.secondary_cost(ad, place) < own && random_.below(++better) == 0)
      chosen = place;
  }
  return chosen;
}

// Copies the slots that changed into the packing, if that is valid and no worse. Returns the change in cost.
std::optional<Cost> Rebalancing::adopt(const std::vector<Exchange>& done) {
  const Draft& draft = balancer_.draft();
  touched_.clear();
  for (const Exchange& exchange : done) touched_.insert(touched_.end(), {exchange.from, exchange.to});
  std::erase_if(touched_, [&](SlotId place) { return !draft.places().is_slot(place); });
  std::ranges::sort(touched_);
  touched_.erase(std::unique(touched_.begin(), touched_.end()), touched_.end());

  Cost change;
  before_.resize(std::max(before_.size(), touched_.size()));
  for (int k = 0; k < size_of(touched_); ++k) {
    before_[k] = packing_.sequence(touched_[k]);
    change = change - preference_.cost(touched_[k], before_[k]);
    for (const AdId ad : before_[k])
      change.moves += draft.places().is_slot(draft.home(ad)) ? 0 : preference_.moves(ad, none);
    for (const AdId ad : draft.sets()[touched_[k]])
      change.moves -= packing_.home(ad) == none ? preference_.moves(ad, none) : 0;
  }
  for (const SlotId slot : touched_) packing_.put(slot, {});
  const bool valid = std::ranges::all_of(touched_, [&](SlotId slot) {
    sequence_ = draft.sets()[slot];
    if (!packing_.arrange(slot, sequence_)) return false;
    change += reorderer_.improve(slot, sequence_);
    packing_.put(slot, sequence_);
    return true;
  });
  if (valid && change <= Cost{}) return change;
  for (const SlotId slot : touched_) packing_.put(slot, {});
  for (int k = 0; k < size_of(touched_); ++k) packing_.put(touched_[k], before_[k]);
  return {};
}

bool Rebalancing::try_elsewhere(AdId ad) {
  effort_.spend(4);
  const SlotId slot = better_slot(ad);
  if (slot == none || !problem_.leads_its_unit(ad)) return false;
  const std::vector<Exchange>& done = balancer_.force_and_balance(ad, slot, tuning::steps_after_forcing);
  const std::optional<Cost> change = balancer_.is_balanced() ? adopt(done) : std::nullopt;
  if (!change) balancer_.undo_forcing();
  return change && *change < Cost{};
}

}  // namespace

void improve_by_rebalancing(Packing& packing, const Preference& preference, Effort& effort) {
  // Each pass draws one way for each ad, and a larger problem has more of them.
  const int most_idle_passes = std::clamp(packing.problem().counted / 10, 3, 10);
  std::optional<Rebalancing> rebalancing;
  for (int idle_passes = 0; idle_passes < most_idle_passes && !effort.used_up(); ++idle_passes) {
    const std::vector<AdId> ads = could_do_better(packing, preference, effort);
    if (ads.empty()) return;
    if (!rebalancing) rebalancing.emplace(packing, preference, effort);
    for (const AdId ad : ads) {
      if (!effort.used_up() && rebalancing->try_elsewhere(ad)) idle_passes = -1;
    }
  }
}

}  // namespace spotplan::search

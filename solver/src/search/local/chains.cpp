#include "search/local/chains.hpp"

#include <tuple>

#include "model/tuning.hpp"
#include "search/local/reorder.hpp"

namespace spotplan::search {
namespace {

constexpr Cost any_cost{forever, 0};

class ChainSearch {
 public:
  ChainSearch(Packing& packing, const Preference& preference, Effort& effort)
      : problem_(packing.problem()),
        packing_(packing),
        preference_(preference),
        effort_(effort),
        reorderer_(packing, preference, effort),
        reached_(problem_.counted) {}

  // Finds the ad a place, or a better one. With `for_a_peer`, the chain may end by leaving out an ad as heavy.
  bool relocate(AdId ad, bool for_a_peer);

 private:
  // The parent's ad enters `slot`, and `ad` leaves it.
  struct Step {
    Cost cost;  // The change since the start. An estimate, until the step is followed.
    int depth = 0;
    int parent = none;
    SlotId slot;
    AdId ad;
    bool operator>(const Step& other) const {
      return std::tie(cost, depth, ad, slot, parent) >
             std::tie(other.cost, other.depth, other.ad, other.slot, other.parent);
    }
  };
  struct Ending {
    Cost cost;
    int step = none;
    SlotId slot;
  };

  std::optional<Cost> exchange(SlotId slot, AdId entering, AdId leaving);
  void follow(int step);
  void add_steps(int step, SlotId slot, const Cost& entered);
  [[nodiscard]] bool is_on_path(int step, SlotId slot) const;
  bool apply();
  void put(SlotId slot, std::span<const AdId> sequence);
  void undo();

  const Problem& problem_;
  Packing& packing_;
  const Preference& preference_;
  Effort& effort_;
  Reorderer reorderer_;
  std::vector<Step> steps_;
  std::vector<Step> queue_;
  std::vector<int> reached_;
  int visit_ = 0;
  bool for_a_peer_ = false;
  Cost to_beat_;
  Ending ending_;
  std::vector<AdId> sequence_;
  std::vector<AdId> undo_ads_;                // Sequences as they were, one after another.
  std::vector<std::pair<SlotId, int>> undo_;  // The slot and the length of each.
};

// Leaves the new order in `order_`, and returns the change in cost.
std::optional<Cost> ChainSearch::exchange(SlotId slot, AdId entering, AdId leaving) {
  sequence_.clear();
  for (const AdId ad : packing_.sequence(slot)) {
    if (ad != leaving) sequence_.push_back(ad);
  }
  const std::optional<Cost> cost = reorderer_.insert(slot, sequence_, entering);
  if (!cost) return {};
  return *cost - preference_.cost(slot, packing_.sequence(slot));
}

bool ChainSearch::is_on_path(int step, SlotId slot) const {
  for (; step != none; step = steps_[step].parent) {
    if (steps_[step].slot == slot) return true;
  }
  return false;
}

void ChainSearch::add_steps(int step, SlotId slot, const Cost& entered) {
  const Step& from = steps_[step];
  const Ms short_by = problem_.ads[from.ad].length - packing_.room(slot);
  effort_.spend(1 + size_of(packing_.sequence(slot)) / 2);
  each_end(problem_, slot, packing_.sequence(slot), [&](AdId ad, Moment end) {
    if (reached_[ad] == visit_ || problem_.ads[ad].length < short_by) return;
    const Cost cost =
        entered - preference_.cost(ad, slot, end) + Cost{static_cast<int>(preference_.previous_home(ad) == slot)};
    if (cost >= ending_.cost) return;
    queue_.push_back({cost, from.depth + 1, step, slot, ad});
    std::ranges::push_heap(queue_, std::greater{});
    effort_.spend(2);
  });
}

void ChainSearch::follow(int step) {
  const Step from = steps_[step];
  const Ad& ad = problem_.ads[from.ad];
  const Ad& first = problem_.ads[steps_.front().ad];
  const Cost dropped = from.cost + Cost{preference_.moves(from.ad, none)};
  if (for_a_peer_ && step > 0 && Loss{}.with(ad).within(Loss{}.with(first)) && dropped < ending_.cost) {
    ending_ = {dropped, step, none};
  }
  problem_.each_option(from.ad, packing_.limit(), [&](SlotId slot) {
    const Cost entered = from.cost + preference_.cost(from.ad, slot, ad.due + problem_.lateness_alone(from.ad, slot));
    if (entered >= ending_.cost + Cost{0, for_a_peer_ ? packing_.limit() : 0} || is_on_path(step, slot)) return;
    if (ad.length <= packing_.room(slot)) {
      const std::optional<Cost> change = exchange(slot, from.ad, none);
      if (change && from.cost + *change < ending_.cost) ending_ = {from.cost + *change, step, slot};
    }
    if (from.depth < tuning::longest_chain) add_steps(step, slot, entered);
  });
}

void ChainSearch::put(SlotId slot, std::span<const AdId> sequence) {
  const std::vector<AdId>& own = packing_.sequence(slot);
  undo_ads_.insert(undo_ads_.end(), own.begin(), own.end());
  undo_.emplace_back(slot, size_of(own));
  packing_.put(slot, sequence);
}

void ChainSearch::undo() {
  for (; !undo_.empty(); undo_.pop_back()) {
    const auto [slot, length] = undo_.back();
    packing_.put(slot, std::span(undo_ads_).last(length));
    undo_ads_.resize(undo_ads_.size() - length);
  }
}

// Each step was tried alone. Together they can still break a constraint across slots.
bool ChainSearch::apply() {
  std::vector<int> path;
  for (int step = ending_.step; step > 0; step = steps_[step].parent) path.push_back(step);
  for (auto taken = path.rbegin(); taken != path.rend(); ++taken) {
    const Step& step = steps_[*taken];
    if (!exchange(step.slot, steps_[step.parent].ad, step.ad)) return false;
    put(step.slot, sequence_);
  }
  if (ending_.slot == none) return true;
  if (!exchange(ending_.slot, steps_[ending_.step].ad, none)) return false;
  put(ending_.slot, sequence_);
  return true;
}

bool ChainSearch::relocate(AdId ad, bool for_a_peer) {
  const SlotId home = packing_.home(ad);
  for_a_peer_ = for_a_peer;
  undo_.clear();
  undo_ads_.clear();
  Cost cost{-preference_.moves(ad, none)};
  if (home != none) {
    sequence_ = packing_.sequence(home);
    std::erase(sequence_, ad);
    if (!packing_.arrange(home, sequence_)) return false;
    cost = reorderer_.improve(home, sequence_) - preference_.cost(home, packing_.sequence(home));
    put(home, sequence_);
  }
  ending_ = {home == none && !for_a_peer ? any_cost : Cost{}};
  ++visit_;
  reached_[ad] = visit_;
  steps_.assign(1, {.cost = cost, .ad = ad});
  queue_.clear();
  follow(0);
  int steps_left = tuning::most_chain_steps;
  while (!queue_.empty() && queue_.front().cost < ending_.cost && steps_left > 0 && !effort_.used_up()) {
    std::ranges::pop_heap(queue_, std::greater{});
    Step step = queue_.back();
    queue_.pop_back();
    if (reached_[step.ad] == visit_) continue;
    const std::optional<Cost> change = exchange(step.slot, steps_[step.parent].ad, step.ad);
    if (!change) continue;
    step.cost = steps_[step.parent].cost + *change;
    if (step.cost >= ending_.cost) continue;
    --steps_left;
    reached_[step.ad] = visit_;
    steps_.push_back(step);
    follow(size_of(steps_) - 1);
  }
  if (ending_.step != none && apply()) return true;
  undo();
  return false;
}

}  // namespace

void place_by_chains(Packing& packing, const Preference& preference, Effort& effort, const Loss& enough) {
  const Effort::Allowance allowance(effort, tuning::work_to_place_by_chains);
  ChainSearch search(packing, preference, effort);
  for (const AdId ad : packing.unplaced()) {
    if (!effort.used_up() && !packing.loss().within(enough)) search.relocate(ad, false);
  }
}

void improve_by_chains(Packing& packing, const Preference& preference, Effort& effort) {
  const Problem& problem = packing.problem();
  Reorderer reorderer(packing, preference, effort);
  std::vector<AdId> sequence;
  for (const SlotId slot : problem.slots.ids()) {
    if (preference.cost(slot, packing.sequence(slot)).tardiness == 0) continue;
    sequence = packing.sequence(slot);
    reorderer.improve(slot, sequence);
    packing.put(slot, sequence);
  }
  std::optional<ChainSearch> search;
  for (int pass = 0; pass < tuning::most_chain_passes && !effort.used_up(); ++pass) {
    std::vector<AdId> ads = could_do_better(packing, preference, effort);
    // One that is left out could take the place of one as heavy that is late.
    if (packing.limit() > 0) std::ranges::copy(packing.unplaced(), std::back_inserter(ads));
    if (ads.empty()) return;
    if (!search) search.emplace(packing, preference, effort);
    bool improved = false;
    for (const AdId ad : ads) {
      if (!effort.used_up()) improved |= search->relocate(ad, packing.home(ad) == none);
    }
    if (!improved) return;
  }
}

}  // namespace spotplan::search

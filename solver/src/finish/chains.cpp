#include "finish/chains.hpp"

#include <tuple>

#include "finish/reorder.hpp"

namespace spotplan::search {
namespace {

constexpr Cost any_cost{forever, 0};
constexpr int longest_chain = 6;
constexpr int most_links = 60;  // That are followed for one ad.
constexpr int most_passes = 3;
constexpr Work placing_work = 10'000;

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
  bool relocate(int ad, bool for_a_peer);

 private:
  // The parent's ad enters `slot`, and `ad` leaves it.
  struct Link {
    Cost cost;  // The change since the start. An estimate, until the link is followed.
    int depth = 0;
    int parent = none;
    int slot = none;
    int ad = none;
    bool operator>(const Link& other) const {
      return std::tie(cost, depth, ad, slot, parent) >
             std::tie(other.cost, other.depth, other.ad, other.slot, other.parent);
    }
  };
  struct Ending {
    Cost cost;
    int link = none;
    int slot = none;
  };

  std::optional<Cost> exchange(int slot, int entering, int leaving);
  void follow(int link);
  void add_links(int link, int slot, const Cost& entered);
  [[nodiscard]] bool is_on_path(int link, int slot) const;
  bool apply();
  void put(int slot, std::span<const int> order);
  void undo();

  const Problem& problem_;
  Packing& packing_;
  const Preference& preference_;
  Effort& effort_;
  Reorderer reorderer_;
  std::vector<Link> links_;
  std::vector<Link> queue_;
  std::vector<int> reached_;
  int visit_ = 0;
  bool for_a_peer_ = false;
  Cost to_beat_;
  Ending ending_;
  std::vector<int> order_;
  std::vector<int> undo_;  // Orders as they were, each followed by its length and its slot.
};

// Leaves the new order in `order_`, and returns the change in cost.
std::optional<Cost> ChainSearch::exchange(int slot, int entering, int leaving) {
  order_.clear();
  for (const int ad : packing_.order(slot)) {
    if (ad != leaving) order_.push_back(ad);
  }
  const std::optional<Cost> cost = reorderer_.insert(slot, order_, entering);
  if (!cost) return {};
  return *cost - preference_.cost(slot, packing_.order(slot));
}

bool ChainSearch::is_on_path(int link, int slot) const {
  for (; link != none; link = links_[link].parent) {
    if (links_[link].slot == slot) return true;
  }
  return false;
}

void ChainSearch::add_links(int link, int slot, const Cost& entered) {
  const Link& from = links_[link];
  const Ms short_by = problem_.ads[from.ad].length - packing_.room(slot);
  effort_.spend(1 + size_of(packing_.order(slot)) / 2);
  each_end(problem_, slot, packing_.order(slot), [&](int ad, Ms end) {
    if (reached_[ad] == visit_ || problem_.ads[ad].length < short_by) return;
    const Cost cost =
        entered - preference_.cost(ad, slot, end) + Cost{static_cast<int>(preference_.previous_home(ad) == slot)};
    if (cost >= ending_.cost) return;
    queue_.push_back({cost, from.depth + 1, link, slot, ad});
    std::ranges::push_heap(queue_, std::greater{});
    effort_.spend(2);
  });
}

void ChainSearch::follow(int link) {
  const Link from = links_[link];
  const Ad& ad = problem_.ads[from.ad];
  const Ad& first = problem_.ads[links_.front().ad];
  const Cost dropped = from.cost + Cost{preference_.moves(from.ad, none)};
  if (for_a_peer_ && link > 0 && Loss{}.with(ad).within(Loss{}.with(first)) && dropped < ending_.cost) {
    ending_ = {dropped, link, none};
  }
  problem_.each_option(from.ad, packing_.limit(), [&](int slot) {
    const Cost entered = from.cost + preference_.cost(from.ad, slot, problem_.lateness_alone(from.ad, slot) + ad.due);
    if (entered >= ending_.cost + Cost{0, for_a_peer_ ? packing_.limit() : 0} || is_on_path(link, slot)) return;
    if (ad.length <= packing_.room(slot)) {
      const std::optional<Cost> change = exchange(slot, from.ad, none);
      if (change && from.cost + *change < ending_.cost) ending_ = {from.cost + *change, link, slot};
    }
    if (from.depth < longest_chain) add_links(link, slot, entered);
  });
}

void ChainSearch::put(int slot, std::span<const int> order) {
  const std::vector<int>& own = packing_.order(slot);
  undo_.insert(undo_.end(), own.begin(), own.end());
  undo_.insert(undo_.end(), {size_of(own), slot});
  packing_.put(slot, order);
}

void ChainSearch::undo() {
  while (!undo_.empty()) {
    const auto end = undo_.end() - 2;
    const auto begin = end - *end;
    packing_.put(undo_.back(), {begin, end});
    undo_.erase(begin, undo_.end());
  }
}

// Each link was tried alone. Together they can still break an hourly cap.
bool ChainSearch::apply() {
  std::vector<int> path;
  for (int link = ending_.link; link > 0; link = links_[link].parent) path.push_back(link);
  for (auto step = path.rbegin(); step != path.rend(); ++step) {
    const Link& link = links_[*step];
    if (!exchange(link.slot, links_[link.parent].ad, link.ad)) return false;
    put(link.slot, order_);
  }
  if (ending_.slot == none) return true;
  if (!exchange(ending_.slot, links_[ending_.link].ad, none)) return false;
  put(ending_.slot, order_);
  return true;
}

bool ChainSearch::relocate(int ad, bool for_a_peer) {
  const int home = packing_.home(ad);
  for_a_peer_ = for_a_peer;
  undo_.clear();
  Cost cost{-preference_.moves(ad, none)};
  if (home != none) {
    order_ = packing_.order(home);
    std::erase(order_, ad);
    if (!packing_.arrange(home, order_)) return false;
    cost = reorderer_.improve(home, order_) - preference_.cost(home, packing_.order(home));
    put(home, order_);
  }
  ending_ = {home == none && !for_a_peer ? any_cost : Cost{}};
  ++visit_;
  reached_[ad] = visit_;
  links_.assign(1, {.cost = cost, .ad = ad});
  queue_.clear();
  follow(0);
  int links_left = most_links;
  while (!queue_.empty() && queue_.front().cost < ending_.cost && links_left > 0 && !effort_.used_up()) {
    std::ranges::pop_heap(queue_, std::greater{});
    Link link = queue_.back();
    queue_.pop_back();
    if (reached_[link.ad] == visit_) continue;
    const std::optional<Cost> change = exchange(link.slot, links_[link.parent].ad, link.ad);
    if (!change) continue;
    link.cost = links_[link.parent].cost + *change;
    if (link.cost >= ending_.cost) continue;
    --links_left;
    reached_[link.ad] = visit_;
    links_.push_back(link);
    follow(size_of(links_) - 1);
  }
  if (ending_.link != none && apply()) return true;
  undo();
  return false;
}

}  // namespace

void place_by_chains(Packing& packing, const Preference& preference, Effort& effort, const Loss& enough) {
  const Effort::Allowance allowance(effort, placing_work);
  ChainSearch search(packing, preference, effort);
  for (const int ad : packing.unplaced()) {
    if (!effort.used_up() && !packing.loss().within(enough)) search.relocate(ad, false);
  }
}

void tidy_by_chains(Packing& packing, const Preference& preference, Effort& effort) {
  const Problem& problem = packing.problem();
  Reorderer reorderer(packing, preference, effort);
  std::vector<int> order;
  for (int slot = 0; slot < size_of(problem.slots); ++slot) {
    if (preference.cost(slot, packing.order(slot)).tardiness == 0) continue;
    order = packing.order(slot);
    reorderer.improve(slot, order);
    packing.put(slot, order);
  }
  std::optional<ChainSearch> search;
  for (int pass = 0; pass < most_passes && !effort.used_up(); ++pass) {
    std::vector<int> ads = could_do_better(packing, preference, effort);
    // One that is left out could take the place of one as heavy that is late.
    if (packing.limit() > 0) std::ranges::copy(packing.unplaced(), std::back_inserter(ads));
    if (ads.empty()) return;
    if (!search) search.emplace(packing, preference, effort);
    bool improved = false;
    for (const int ad : ads) {
      if (!effort.used_up()) improved |= search->relocate(ad, packing.home(ad) == none);
    }
    if (!improved) return;
  }
}

}  // namespace spotplan::search

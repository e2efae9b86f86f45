#pragma once

#include <unordered_map>
#include <vector>

#include "model/effort.hpp"
#include "model/question.hpp"
#include "model/window.hpp"

namespace spotplan::search {

// Where in a slot an ad's airtime must lie: in a first or a last stretch of some length, or anywhere.
// A window cut at both ends counts as a last stretch, which only allows more, and stays so as the limit rises.
struct Stretch {
  enum class Side { front, back, whole };
  Side side = Side::whole;
  Ms length = 0;

  Stretch() = default;
  Stretch(const Problem& problem, AdId ad, SlotId slot, Ms limit);
  [[nodiscard]] bool holds(const Stretch& inner) const {
    return side == Side::whole || (side == inner.side && inner.length <= length);
  }
};

inline bool has_long_list(const Problem& problem, AdId ad) {
  return size_of(problem.options_of(ad)) > tuning::longest_list_walked_by_the_flow || problem.hooks.as_if_large;
}

// The preemptive relaxation, as in the paper: ads may be split over slots. If they do not fit so, they do not fit
// whole. Stretches nest inside slots, and each slot inside its tightest airtime limit, so the capacities form a tree
// and a maximum flow decides whether everything fits. It is found by shortest augmenting paths. The tree is never
// built: it is read off the few amounts in each slot, and so a flow stays valid as the lateness limit rises.
class Flow {
 public:
  Flow(const Problem& problem, Effort& effort);

  void clear(Ms limit);
  void raise_limit(Ms limit);
  // Takes over what a schedule airs in the slot, as far as the limit allows.
  void adopt(SlotId slot, std::span<const AdId> sequence);

  // Routes as much more of the ad as fits, moving others aside. If some is left, `cut` lists the ads that stand
  // in its way, itself included, but for those in an earlier cut at this limit.
  void route(AdId ad);
  [[nodiscard]] Ms unrouted(AdId ad) const { return problem_->ads[ad].length - routed_[ad]; }
  [[nodiscard]] const std::vector<AdId>& cut() const { return queue_; }

 private:
  struct Amount {
    AdId ad;
    Ms length = 0;
  };
  // How the search reached an ad: `by` enters slot `into`, and this ad makes way by leaving slot `from`.
  struct Step {
    AdId by;
    SlotId into;
    SlotId from;
    int visit = 0;
  };
  // The most that can enter, and the innermost capacity that is full, if that is nothing.
  struct Opening {
    Ms room = 0;
    Stretch full;
    bool limit_is_full = false;
  };

  [[nodiscard]] Opening opening(AdId ad, SlotId slot, const Stretch* below = nullptr) const;
  std::span<const int> unseen_options(AdId ad);
  bool augment(AdId source);
  void reach(AdId by, SlotId into, SlotId from, const Stretch& within);
  void push(AdId source, AdId last, SlotId slot, Ms room);
  void shift(AdId ad, SlotId slot, Ms length);
  [[nodiscard]] bool is_seen(int visit) const { return visit == visit_ || (visit < 0 && -visit >= first_visit_); }

  const Problem* problem_;
  Effort* effort_;
  Ms limit_ = forever;
  std::vector<std::vector<Amount>> amounts_;
  std::vector<Ms> load_;
  std::vector<Ms> limit_room_;
  std::vector<Ms> routed_;
  std::vector<Step> steps_;
  std::vector<int> slot_visit_;  // A negative visit marks a cut: nothing can leave it until the limit rises.
  std::vector<AdId> queue_;
  std::vector<SlotId> seen_slots_;
  // By the start of a list: a visit, and how many slots it has seen.
  std::unordered_map<std::size_t, std::pair<int, int>> seen_up_to_;
  mutable std::vector<std::pair<Ms, Ms>> nested_;
  int visit_ = 0;
  int first_visit_ = 1;
};

}  // namespace spotplan::search

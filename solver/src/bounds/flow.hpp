#pragma once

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
  Stretch(const Problem& problem, int ad, int slot, Ms limit);
  [[nodiscard]] bool holds(const Stretch& inner) const {
    return side == Side::whole || (side == inner.side && inner.length <= length);
  }
};

// The paper's relaxation: ads may be split over slots. Stretches nest inside slots and slots inside capped hours,
// so the capacities form a tree and a maximum flow decides whether everything fits. The tree is never built:
// it is read off the few amounts in each slot, and so a flow stays valid as the limit rises.
class Flow {
 public:
  Flow(const Problem& problem, Effort& effort);

  void clear(Ms limit);
  void raise_limit(Ms limit);
  // Takes over what a schedule airs in the slot, as far as the limit allows.
  void adopt(int slot, std::span<const int> order);

  // Routes as much more of the ad as fits, moving others aside. If some is left, `cut` lists the ads that stand
  // in its way, itself included, but for those in an earlier cut at this limit.
  void route(int ad);
  [[nodiscard]] Ms unrouted(int ad) const { return problem_->ads[ad].length - routed_[ad]; }
  [[nodiscard]] const std::vector<int>& cut() const { return queue_; }

 private:
  struct Amount {
    int ad = none;
    Ms length = 0;
  };
  // How the search reached an ad: `by` enters slot `into`, and this ad makes way by leaving slot `from`.
  struct Step {
    int by = none;
    int into = none;
    int from = none;
    int visit = 0;
  };
  // The most that can enter, and the innermost capacity that is full, if that is nothing.
  struct Opening {
    Ms room = 0;
    Stretch full;
    bool hour_is_full = false;
  };

  [[nodiscard]] Opening opening(int ad, int slot, const Stretch* below = nullptr) const;
  bool augment(int source);
  void reach(int by, int into, int from, const Stretch& within);
  void push(int source, int last, int slot, Ms room);
  void shift(int ad, int slot, Ms length);
  [[nodiscard]] bool is_seen(int visit) const { return visit == visit_ || (visit < 0 && -visit >= first_visit_); }

  const Problem* problem_;
  Effort* effort_;
  Ms limit_ = forever;
  std::vector<std::vector<Amount>> amounts_;
  std::vector<Ms> load_;
  std::vector<Ms> hour_room_;
  std::vector<Ms> routed_;
  std::vector<Step> steps_;
  std::vector<int> slot_visit_;  // A negative visit marks a cut: nothing can leave it until the limit rises.
  std::vector<int> queue_;
  std::vector<int> seen_slots_;
  int visit_ = 0;
  int first_visit_ = 1;
};

}  // namespace spotplan::search

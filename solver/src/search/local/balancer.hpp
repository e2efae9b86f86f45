#pragma once

#include <optional>
#include <vector>

#include "model/preference.hpp"
#include "search/local/draft.hpp"
#include "support/random.hpp"

namespace spotplan::search {

// Local search for a schedule, by the breakout method (constraint weighting). It takes an overloaded limit and makes
// the move or swap that lowers the penalties most; if there is none, that limit's penalty rises. So overloads shift
// towards free room, and the penalties come to show where it is tight. By way of being unassigned, an ad can eject
// another, which ejects a third. It proves nothing, and a Packing has the last word on what it finds.
class Balancer {
 public:
  Balancer(const Problem& problem, const Preference& preference, Effort& effort);

  void start(const Packing& packing, const Question& question, const std::vector<bool>& allowed);
  void narrow(const std::vector<bool>& allowed);
  // Until nothing is overloaded, or the effort is used up.
  void run();

  [[nodiscard]] bool is_balanced() const { return draft_.overloads().exceeded().empty(); }
  [[nodiscard]] const Draft& draft() const { return draft_; }
  // For each ad, how hard it has been to place.
  [[nodiscard]] std::vector<double> difficulty() const;

  // A guess at what points 3 and 4 hold against this place.
  [[nodiscard]] double secondary_cost(AdId ad, SlotId place) const;
  // Forces the ad into the place, and balances the rest in a few steps without moving it. Returns what was done,
  // which stands even if it is not balanced.
  const std::vector<Exchange>& force_and_balance(AdId ad, SlotId place, int most_steps);
  void undo_forcing();

 private:
  struct Move {
    double cost = 0;
    Exchange exchange;
  };
  struct Trace {
    double secondary_cost = 0;
    std::int64_t moved_at = -forever;
    SlotId came_from;
  };

  void step();
  void consider(const Exchange& exchange);
  void shortlist(const Exchange& exchange, double cost);
  void consider_leaving_slot(SlotId slot);
  void consider_entering(AdId ad, SlotId place);
  void consider_moving(AdId ad);
  bool make_best_move();
  bool make(const Exchange& exchange);
  void random_walk();
  void note_secondary_costs();

  const Problem* problem_;
  const Preference* preference_;
  Effort* effort_;
  Draft draft_;
  Random random_;
  double typical_length_ = 0;
  double per_move_ = 0;
  double per_lateness_ = 0;
  std::int64_t step_ = 0;
  std::int64_t weighs_secondary_until_ = 0;
  AdId pinned_;
  std::vector<Trace> traces_;
  std::vector<Exchange> trail_;
  double secondary_growth_ = 0;

  std::vector<Move> gainful_;
  Exchange level_;
  int levels_ = 0;
  std::vector<std::uint64_t> movers_;
};

}  // namespace spotplan::search

#pragma once

#include <optional>
#include <vector>

#include "finish/preference.hpp"
#include "search/draft.hpp"
#include "support/random.hpp"

namespace spotplan::search {

// The search for a schedule. It takes an overloaded limit and makes the move or swap that lowers the penalties
// most; if there is none, that limit's penalty rises. So overloads drain towards free room, and the penalties
// come to show where it is tight. Passing through the hand, an ad can throw out another, which throws out a third.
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
  [[nodiscard]] std::vector<double> trouble() const;

  // A guess at what points 3 and 4 hold against this place.
  [[nodiscard]] double dislike(int ad, int place) const;
  // Forces the ad into the place, and balances the rest in a few steps without moving it. Returns what was done,
  // which stands even if it is not balanced.
  const std::vector<Exchange>& insist(int ad, int place, int most_steps);
  void take_back();

 private:
  struct Move {
    double cost = 0;
    Exchange exchange;
  };
  struct Trace {
    double dislike = 0;
    std::int64_t moved_at = -forever;
    int came_from = none;
  };

  void step();
  void consider(const Exchange& exchange);
  void shortlist(const Exchange& exchange, double cost);
  void consider_leaving_slot(int slot);
  void consider_entering(int ad, int place);
  void consider_moving(int ad);
  bool make_best_move();
  bool make(const Exchange& exchange);
  void stir();
  void note_dislikes();

  const Problem* problem_;
  const Preference* preference_;
  Effort* effort_;
  Draft draft_;
  Random random_;
  double typical_length_ = 0;
  double per_move_ = 0;
  double per_lateness_ = 0;
  std::int64_t step_ = 0;
  std::int64_t choosy_until_ = 0;
  int pinned_ = none;
  std::vector<Trace> traces_;
  std::vector<Exchange> trail_;
  double disliked_ = 0;

  std::vector<Move> gainful_;
  Exchange level_;
  int levels_ = 0;
  std::vector<std::uint64_t> movers_;
};

}  // namespace spotplan::search

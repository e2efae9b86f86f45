#pragma once

#include <vector>

#include "model/packing.hpp"
#include "model/random.hpp"

namespace spotplan::search {

// Looks for a schedule within a budget. It puts an unplaced ad where that throws out the cheapest few others, and
// makes an ad dearer each time that it has to. Leaving an ad out is one more place, whose room is the budget.
class Ejection {
 public:
  Ejection(const Problem& problem, Effort& effort);

  // True if the packing ends within the budget. If not, `best` holds the least loss met, if less than at the start.
  bool run(Packing& packing, const Loss& budget);
  [[nodiscard]] const Orders& best() const { return best_; }
  [[nodiscard]] const Loss& best_loss() const { return best_loss_; }

  // How often each ad found no free room, over the last runs: highest where the problem is tight.
  [[nodiscard]] const std::vector<int>& failures() const { return failures_; }
  void forget();

 private:
  struct Move {
    int slot = none;  // `none` leaves the ad out.
    std::vector<int> order;
    std::vector<int> ejected;
    double cost = 0;
  };

  void start(Packing& packing, const Loss& budget);
  void place(int ad);
  bool place_in_free_room(int ad);
  void consider_slot(int ad, int slot);
  void consider_ejecting(int ad, int slot, std::size_t from, Ms short_by, double cost);
  void consider_order(int ad, int slot, double cost);
  void consider_hour(int ad, int slot);
  void consider_dropping(int ad);
  void apply(int ad);
  void put(int slot, std::span<const int> order);
  void keep_if_best();
  [[nodiscard]] double price(int ad);

  const Problem* problem_;
  Effort* effort_;
  Packing* packing_ = nullptr;
  Random random_;
  Loss budget_;
  Loss dropped_loss_;
  std::vector<int> pool_;
  std::vector<int> dropped_;
  std::vector<int> failures_;
  std::vector<std::int64_t> placed_at_;
  std::int64_t step_ = 0;
  double typical_length_ = 1;

  Move move_;
  std::vector<std::pair<double, int>> by_price_;
  std::vector<int> ejecting_;
  std::vector<int> set_;
  int tries_left_ = 0;

  Orders best_;
  Loss best_loss_;
  std::vector<int> changed_;
  std::vector<char> is_changed_;
};

}  // namespace spotplan::search

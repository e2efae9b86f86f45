#pragma once

#include <memory>
#include <span>
#include <vector>

#include "search/branching.hpp"

namespace spotplan::search {

// The exact side of one question. Most questions that have no schedule owe it to a few tight breaks, so it
// branches on small parts around the ads that found no room before it branches on the whole.
class Prover {
 public:
  // `prices` has one for each ad, or is empty.
  Prover(const Problem& problem, Effort& effort, const Question& question, std::vector<double> prices);

  // Goes on for about this much work. `trouble` is, for each ad, how hard it has been to place.
  Answer go_on(Work work, std::span<const double> trouble);
  // Bounds the whole, in so many steps at most: `no` or `unknown`.
  Answer bound_root(int linear_passes, int most_steps);
  // After that, for each ad and each of its choices in turn: does it use up no more than this share of the gap?
  [[nodiscard]] std::vector<bool> promising(double share_of_gap) const;
  // Only these ads: `no` or `unknown`.
  Answer try_part(std::vector<int> ads, Work work);

  // After `no`: the ads that showed it. After `yes`: the schedule.
  [[nodiscard]] const std::vector<int>& core() const { return core_; }
  [[nodiscard]] const Orders& found() const { return whole_->found(); }
  [[nodiscard]] Weight least_weight() const { return whole_ ? whole_->least_weight() : 0; }

  [[nodiscard]] const std::vector<double>& prices() const { return prices_; }

 private:
  Answer try_parts(Work work, std::span<const double> trouble);
  Answer try_whole(Work work);
  void shrink_core(Work work);
  [[nodiscard]] std::vector<int> part_around(std::span<const int> seeds) const;

  const Problem* problem_;
  Effort* effort_;
  Question question_;
  std::vector<double> prices_;
  std::vector<int> core_;
  std::unique_ptr<Branching> whole_;
  bool root_is_bounded_ = false;
};

}  // namespace spotplan::search

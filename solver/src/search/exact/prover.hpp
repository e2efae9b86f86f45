#pragma once

#include <memory>
#include <span>
#include <vector>

#include "search/exact/branching.hpp"

namespace spotplan::search {

// The exact side of one question. Most questions that have no schedule owe it to a few tight breaks, so it
// branches on small subsets around the ads that found no room before it branches on the whole.
class Prover {
 public:
  // `prices` has one for each ad, or is empty.
  Prover(const Problem& problem, Effort& effort, const Question& question, std::vector<double> prices);

  // Goes on for about this much work. `trouble` is, for each ad, how hard it has been to place.
  Answer go_on(Work work, std::span<const double> difficulty);
  // Bounds the whole, in so many steps at most: `no` or `unknown`.
  Answer bound_root(int linear_passes, int most_steps);
  // The same, with most of the effort that is allowed going to the linear relaxation.
  Answer refine_root();
  // After that, for each ad and each of its choices in turn: does it use up no more than this share of the slack?
  [[nodiscard]] std::vector<bool> promising(double share_of_slack) const;
  // Only these ads: `no` or `unknown`.
  Answer try_subset(std::vector<AdId> ads, Work work);

  // After `no`: the ads that showed it. After `yes`: the schedule.
  [[nodiscard]] const std::vector<AdId>& core() const { return core_; }
  [[nodiscard]] const Sequences& found() const { return whole_->found(); }
  [[nodiscard]] Weight least_weight() const { return whole_ ? whole_->least_weight() : 0; }

  [[nodiscard]] const std::vector<double>& prices() const { return prices_; }

 private:
  Answer try_subsets(Work work, std::span<const double> difficulty);
  void set_up_whole();
  Answer try_whole(Work work);
  void shrink_core(Work work);
  [[nodiscard]] std::vector<AdId> subset_around(std::span<const AdId> seeds) const;

  const Problem* problem_;
  Effort* effort_;
  Question question_;
  std::vector<double> prices_;
  std::vector<AdId> core_;
  std::unique_ptr<Branching> whole_;
  bool root_is_bounded_ = false;
};

}  // namespace spotplan::search

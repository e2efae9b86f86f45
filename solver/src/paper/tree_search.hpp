#pragma once

#include "paper/lfj_edd.hpp"
#include "paper/split_bound.hpp"

namespace spotplan::paper {

// The branch and bound of section 3.3.1. Its findings can be read at any checkpoint, and after one has thrown.
class TreeSearch {
 public:
  TreeSearch(const Problem& problem, const Checkpoint& checkpoint)
      : problem_(problem), checkpoint_(checkpoint), split_bound_(problem, checkpoint) {}

  void run();

  // Until a complete schedule is found, what LFJ/EDD could place at the root.
  [[nodiscard]] const Completion& best() const { return best_; }
  [[nodiscard]] Length upper_bound() const { return best_.complete ? best_.lateness : infinite; }
  // Of the complete schedules. It is `infinite` when there is none, and `-infinite` while unknown.
  [[nodiscard]] Length lower_bound() const { return lower_bound_; }
  [[nodiscard]] std::int64_t nodes() const { return nodes_; }

 private:
  Length evaluate(const Node& node, Length parent_bound);
  void explore(const Node& node, Length bound);

  const Problem& problem_;
  const Checkpoint& checkpoint_;
  SplitBound split_bound_;
  Completion best_{.complete = false};
  Length lower_bound_ = -infinite;
  std::int64_t nodes_ = 0;
};

}  // namespace spotplan::paper

#include "paper/tree_search.hpp"

#include "paper/branching.hpp"

namespace spotplan::paper {

// Step 0.
void TreeSearch::run() {
  const Node root = problem_.root();
  nodes_ = 1;
  best_ = complete_by_lfj_edd(problem_, root, checkpoint_);
  lower_bound_ = std::min(split_bound_.of(root, -infinite, upper_bound()), upper_bound());
  if (lower_bound_ < upper_bound()) explore(root, lower_bound_);
  lower_bound_ = upper_bound();
}

// Steps 1.3 and 1.4. Returns the node's lower bound, or `infinite` if it is removed.
Length TreeSearch::evaluate(const Node& node, Length parent_bound) {
  ++nodes_;
  if (node.lateness >= upper_bound()) return infinite;
  Completion completion = complete_by_lfj_edd(problem_, node, checkpoint_);
  if (completion.complete && completion.lateness <= upper_bound()) best_ = std::move(completion);
  return split_bound_.of(node, parent_bound, upper_bound());
}

// Steps 1 and 2: make a whole level, then go down into its nodes, lowest lower bound first.
void TreeSearch::explore(const Node& node, Length bound) {
  std::vector<std::pair<Length, Picks>> level;
  for_each_child(problem_, node, bound, checkpoint_, [&](const Node& child, const Picks& picks) {
    if (const Length own = evaluate(child, bound); own != infinite) level.emplace_back(own, picks);
    return bound < upper_bound();
  });
  std::ranges::stable_sort(level, {}, &std::pair<Length, Picks>::first);
  for (const auto& [own, picks] : level) {
    if (own >= upper_bound()) return;
    Node child = node;
    for (std::size_t channel = 0; channel < picks.size(); ++channel) apply(problem_, child, channel, picks[channel]);
    explore(child, own);
  }
}

}  // namespace spotplan::paper

#pragma once

#include "paper/problem.hpp"

namespace spotplan::paper {

// What a child adds to its parent: for each channel a commercial, or the artificial one, whose start is `never`.
using Picks = std::vector<Placement>;

// The artificial commercial closes its channel.
void apply(const Problem& problem, Node& node, std::size_t channel, const Placement& pick);

// Calls `visit` for each child (section 3.2) that Proposition 1 leaves, until it returns false.
// `bound` is a lower bound of the parent's completions.
void for_each_child(const Problem& problem, const Node& parent, Length bound, const Checkpoint& checkpoint,
                    const std::function<bool(const Node&, const Picks&)>& visit);

}  // namespace spotplan::paper

#include "paper/branching.hpp"

namespace spotplan::paper {
namespace {

struct Brancher {
  const Problem& problem;
  const Node& parent;
  Length bound;
  const Checkpoint& checkpoint;
  const std::function<bool(const Node&, const Picks&)>& visit;
  Picks picks;

  // True if airing it here cannot raise the maximum lateness of any completion: it is within the lower bound
  // here, or no channel could end it sooner.
  [[nodiscard]] bool loses_nothing(const Node& node, const Placement& here) const {
    if (problem.lateness_of(here) <= bound) return true;
    for (std::size_t channel = 0; channel < problem.channels(); ++channel) {
      if (problem.next_on(node, channel, here.commercial).start < here.start) return false;
    }
    return true;
  }

  // Proposition 1: j is not next on a channel if some l can end there by the time that j starts, and loses nothing.
  // Take a best completion with j next, and move l in front of it. j starts as before, those behind l's old place
  // start no later, and l does not raise the maximum. So the best completion whose next spot here starts soonest
  // is never cut. The artificial commercial is a j that never starts.
  [[nodiscard]] std::vector<Placement> choices(const Node& node, std::size_t channel) const {
    std::vector<Placement> choices;
    Time soonest_end = never;
    for (const std::size_t commercial : node.unscheduled) {
      const Placement spot = problem.next_on(node, channel, commercial);
      if (spot.start >= soonest_end) continue;
      choices.push_back(spot);
      if (problem.end_of(spot) < soonest_end && loses_nothing(node, spot)) soonest_end = problem.end_of(spot);
    }
    std::erase_if(choices, [&](const Placement& spot) { return spot.start >= soonest_end; });
    if (soonest_end == never) choices.emplace_back();
    return choices;
  }

  bool extend(const Node& node) {
    checkpoint();
    const std::size_t channel = picks.size();
    if (channel == problem.channels()) return node.placed.size() == parent.placed.size() || visit(node, picks);
    for (const Placement& pick : choices(node, channel)) {
      Node next = node;
      apply(problem, next, channel, pick);
      picks.push_back(pick);
      if (!extend(next)) return false;
      picks.pop_back();
    }
    return true;
  }
};

}  // namespace

void apply(const Problem& problem, Node& node, std::size_t channel, const Placement& pick) {
  if (pick.start == never) {
    node.free_from[channel] = never;
  } else {
    problem.place(node, pick);
  }
}

void for_each_child(const Problem& problem, const Node& parent, Length bound, const Checkpoint& checkpoint,
                    const std::function<bool(const Node&, const Picks&)>& visit) {
  Brancher{problem, parent, bound, checkpoint, visit, {}}.extend(parent);
}

}  // namespace spotplan::paper

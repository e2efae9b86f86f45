#pragma once

#include "paper/max_flow.hpp"

namespace spotplan::paper {

// The lower bound (section 3.1.2, after Sheen and Liao): the least maximum lateness if commercials may be split
// over the gaps of their sets SL, though never air twice at one moment. Every real schedule is also a split one.
class SplitBound {
 public:
  SplitBound(const Problem& problem, const Checkpoint& checkpoint) : problem_(problem), checkpoint_(checkpoint) {}

  // The bound of the node's completions, raised to `at_least`; `infinite` if it is not below `below`.
  Length of(const Node& node, Length at_least, Length below);

 private:
  [[nodiscard]] Length least_alone(const Node& node) const;
  [[nodiscard]] std::optional<Length> critical_value_between(const Node& node, Length low, Length high) const;
  bool feasible(const Node& node, Length lateness);
  void cut_time(const Node& node, Length lateness);
  void connect(std::size_t commercial, Time deadline);
  [[nodiscard]] std::size_t cut_at(Time time) const;

  const Problem& problem_;
  const Checkpoint& checkpoint_;
  std::vector<Gap> gaps_;
  std::vector<Time> edges_;  // Releases and the edges of gaps, sorted.
  std::vector<Time> cuts_;   // The edges and the deadlines, sorted. An interval runs from one to the next.
  MaxFlow flow_;
  std::vector<MaxFlow::Vertex> first_piece_;  // For each gap, the vertex of its first interval; the rest follow.
  std::vector<MaxFlow::Vertex> share_;        // For each interval, the vertex of the latest commercial's use of it.
};

}  // namespace spotplan::paper

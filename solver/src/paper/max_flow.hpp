#pragma once

#include <cstdint>
#include <vector>

#include "paper/problem.hpp"

namespace spotplan::paper {

// Dinic's algorithm, on a network whose flow is airtime.
class MaxFlow {
 public:
  using Vertex = std::int32_t;
  static constexpr Vertex source = 0;
  static constexpr Vertex sink = 1;

  void clear();
  Vertex add_vertex();
  void add_arc(Vertex from, Vertex to, Length capacity);  // Throws OutsidePaper when the network grows too large.
  Length run(const Checkpoint& checkpoint);

 private:
  static constexpr std::int32_t none = -1;
  struct Arc {
    Vertex to = 0;
    std::int32_t next = none;  // From the same vertex. An arc's reverse is at its index ^ 1.
    Length spare{};
  };

  bool layer(const Checkpoint& checkpoint);
  Length push(Vertex vertex, Length offered);

  std::vector<Arc> arcs_;
  std::vector<std::int32_t> first_;
  std::vector<std::int32_t> current_;
  std::vector<std::int32_t> depth_;
  std::vector<Vertex> queue_;
};

}  // namespace spotplan::paper

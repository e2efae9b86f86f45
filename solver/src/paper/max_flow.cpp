#include "paper/max_flow.hpp"

#include <utility>

#include "spotplan/paper.hpp"

namespace spotplan::paper {

void MaxFlow::clear() {
  arcs_.clear();
  first_.assign(2, none);
}

MaxFlow::Vertex MaxFlow::add_vertex() {
  first_.push_back(none);
  return static_cast<Vertex>(first_.size() - 1);
}

void MaxFlow::add_arc(Vertex from, Vertex to, Length capacity) {
  constexpr std::size_t most_arcs = std::size_t{1} << 24;  // 256 MB.
  if (arcs_.size() == most_arcs) {
    throw OutsidePaper("the instance is too large for the paper's flow network; the default method takes it");
  }
  const auto index = static_cast<std::int32_t>(arcs_.size());
  arcs_.push_back({to, std::exchange(first_[from], index), capacity});
  arcs_.push_back({from, std::exchange(first_[to], index + 1), Length{}});
}

Length MaxFlow::run(const Checkpoint& checkpoint) {
  Length total{};
  while (layer(checkpoint)) {
    current_ = first_;
    for (Length pushed = push(source, infinite); pushed > Length{}; pushed = push(source, infinite)) {
      checkpoint();
      total += pushed;
    }
  }
  return total;
}

bool MaxFlow::layer(const Checkpoint& checkpoint) {
  depth_.assign(first_.size(), none);
  depth_[source] = 0;
  queue_.assign(1, source);
  for (std::size_t head = 0; head < queue_.size() && depth_[sink] == none; ++head) {
    if (head % 256 == 0) checkpoint();
    const Vertex vertex = queue_[head];
    for (std::int32_t index = first_[vertex]; index != none; index = arcs_[index].next) {
      const Arc& arc = arcs_[index];
      if (arc.spare == Length{} || depth_[arc.to] != none) continue;
      depth_[arc.to] = depth_[vertex] + 1;
      queue_.push_back(arc.to);
    }
  }
  return depth_[sink] != none;
}

Length MaxFlow::push(Vertex vertex, Length offered) {
  if (vertex == sink) return offered;
  for (std::int32_t& index = current_[vertex]; index != none; index = arcs_[index].next) {
    Arc& arc = arcs_[index];
    if (arc.spare == Length{} || depth_[arc.to] != depth_[vertex] + 1) continue;
    if (const Length pushed = push(arc.to, std::min(offered, arc.spare)); pushed > Length{}) {
      arc.spare -= pushed;
      arcs_[index ^ 1].spare += pushed;
      return pushed;
    }
  }
  return Length{};
}

}  // namespace spotplan::paper

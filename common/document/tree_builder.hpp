#pragma once

#include <vector>

#include "document/node.hpp"

namespace spotplan {

// Puts a Node together from a parser's calls.
class TreeBuilder {
 public:
  explicit TreeBuilder(std::size_t most_nesting) : most_nesting_(most_nesting) {}

  void add(Node&& node) { pending_.push_back(std::move(node)); }
  void open(Node container);  // Throws LimitError.
  Node& close();
  void drop_last() { pending_.pop_back(); }

  [[nodiscard]] std::size_t depth() const { return open_.size(); }
  [[nodiscard]] Node* innermost() { return open_.empty() ? nullptr : &pending_[open_.back()]; }
  [[nodiscard]] Node take() { return pending_.empty() ? Node{} : std::move(pending_.front()); }

 private:
  std::size_t most_nesting_;
  std::vector<Node> pending_;      // Each open container, followed by its items so far.
  std::vector<std::size_t> open_;  // Where those containers are.
};

}  // namespace spotplan

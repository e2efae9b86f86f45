#pragma once

#include <vector>

#include "document/node.hpp"

namespace spotplan {

// They keep a tree within about 700 MB.
inline constexpr std::size_t max_values = 5'000'000;
inline constexpr std::size_t max_items = 1'000'000;  // Of a list or object, with those of the ones around it.

// Puts a Node together from a parser's calls.
class TreeBuilder {
 public:
  explicit TreeBuilder(std::size_t most_nesting) : most_nesting_(most_nesting) {}

  // These two throw LimitError.
  void add(Node&& node);
  void open(Node container);
  Node& close();
  void drop_last();

  [[nodiscard]] std::size_t depth() const { return open_.size(); }
  [[nodiscard]] Node* innermost() { return open_.empty() ? nullptr : &pending_[open_.back()]; }
  [[nodiscard]] Node take() { return pending_.empty() ? Node{} : std::move(pending_.front()); }

 private:
  std::size_t most_nesting_;
  std::vector<Node> pending_;      // Each open container, followed by its items so far.
  std::vector<std::size_t> open_;  // Where those containers are.
  std::size_t values_ = 0;
};

}  // namespace spotplan

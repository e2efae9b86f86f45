#include "document/tree_builder.hpp"

#include <iterator>

#include "document/problems.hpp"

namespace spotplan {
namespace {

std::size_t values_in(const Node& node) {  // NOLINT(misc-no-recursion): the nesting is limited.
  std::size_t values = 1;
  for (const Node& item : node.items) values += values_in(item);
  return values;
}

}  // namespace

void TreeBuilder::add(Node&& node) {
  values_ += values_in(node);
  if (values_ > max_values) {
    throw LimitError(node.line, "the document is over the limit of " + std::to_string(max_values) + " values");
  }
  if (pending_.size() - open_.size() >= max_items) {
    throw LimitError(node.line, "a list or object is over the limit of " + std::to_string(max_items) + " items");
  }
  pending_.push_back(std::move(node));
}

void TreeBuilder::drop_last() {
  values_ -= values_in(pending_.back());
  pending_.pop_back();
}

void TreeBuilder::open(Node container) {
  if (open_.size() >= most_nesting_) {
    throw LimitError(container.line, "the nesting is deeper than the limit of " + std::to_string(most_nesting_));
  }
  if (open_.empty()) {  // Room for an event, so that each of a million does not grow it step by step.
    pending_.reserve(12);
    open_.reserve(4);
  }
  add(std::move(container));
  open_.push_back(pending_.size() - 1);
}

// The items are moved once their number is known, so that no container has spare room.
Node& TreeBuilder::close() {
  const auto container = pending_.begin() + static_cast<std::ptrdiff_t>(open_.back());
  container->items.assign(std::make_move_iterator(container + 1), std::make_move_iterator(pending_.end()));
  pending_.erase(container + 1, pending_.end());
  open_.pop_back();
  return pending_.back();
}

}  // namespace spotplan

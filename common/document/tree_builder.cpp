#include "document/tree_builder.hpp"

#include <iterator>

#include "document/problems.hpp"

namespace spotplan {

void TreeBuilder::open(Node container) {
  if (open_.size() >= most_nesting_) {
    throw LimitError(container.line, "the nesting is deeper than the limit of " + std::to_string(most_nesting_));
  }
  if (open_.empty()) {  // Room for an event, so that each of a million does not grow it step by step.
    pending_.reserve(12);
    open_.reserve(4);
  }
  open_.push_back(pending_.size());
  pending_.push_back(std::move(container));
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

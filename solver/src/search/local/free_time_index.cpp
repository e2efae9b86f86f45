#include "search/local/free_time_index.hpp"

#include <algorithm>
#include <bit>
#include <limits>

namespace spotplan::search {
namespace {

std::int32_t clamped(Ms length) {
  return static_cast<std::int32_t>(std::min<Ms>(length, std::numeric_limits<std::int32_t>::max()));
}

}  // namespace

void FreeTimeIndex::build() {
  leaves_ = std::bit_ceil(problem_.options.size() + 1);
  tree_.resize(2 * leaves_);
  for (std::size_t k = 0; k < problem_.options.size(); ++k)
    tree_[leaves_ + k] = clamped(packing_.free_time(SlotId{problem_.options[k]}));
  for (std::size_t node = leaves_ - 1; node > 0; --node) tree_[node] = std::max(tree_[2 * node], tree_[2 * node + 1]);
}

void FreeTimeIndex::lower(std::size_t position, Ms free_time) {
  std::size_t node = leaves_ + position;
  tree_[node] = clamped(free_time);
  for (node /= 2; node > 0; node /= 2) tree_[node] = std::max(tree_[2 * node], tree_[2 * node + 1]);
}

std::size_t FreeTimeIndex::next_with(Ms length, std::size_t position) const {
  const std::int32_t needed = clamped(length);
  std::size_t node = leaves_ + position;
  while (tree_[node] < needed) {
    while (node % 2 == 1) node /= 2;
    if (node == 0) return leaves_;
    ++node;
  }
  while (node < leaves_) node = tree_[2 * node] >= needed ? 2 * node : 2 * node + 1;
  return node - leaves_;
}

}  // namespace spotplan::search

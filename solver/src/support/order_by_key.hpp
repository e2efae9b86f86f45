#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

namespace spotplan {

// The positions of the keys, least key first, and equal keys in their order. It takes linear time and compares few
// keys: on small inputs, the processor's wrong guesses at comparisons are most of the time that std::sort takes.
std::vector<int> order_by_key(std::span<const std::int64_t> keys);

template <class Range, class KeyOf>
std::vector<int> order_by(const Range& range, KeyOf key_of) {
  std::vector<std::int64_t> keys(range.size());
  std::ranges::transform(range, keys.begin(), key_of);
  return order_by_key(keys);
}

}  // namespace spotplan
